#include "ui/rules/rules_form.h"

#include "core/formats/read/typed.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/text.h"

#include <QCheckBox>

namespace hourblock {

namespace {

QString daypartsText(const QList<Daypart>& dayparts) {
    QStringList parts;
    for (const Daypart& part : dayparts) {
        const QString hours = part.booking.hours == Booking::kAllHours ? "00-24" : hoursText(part.booking);
        parts << part.name + u'=' + (weekdaysText(part.booking.weekdays) + u' ' + hours).trimmed();
    }
    return parts.join(u"; ");
}

QList<Daypart> parseDayparts(const QString& text) {
    QList<Daypart> dayparts;
    for (const QString& part : text.simplified().split(u';', Qt::SkipEmptyParts)) {
        dayparts << parseDaypart(part.trimmed());
    }
    return withDayparts({}, dayparts);
}

} // namespace

RulesForm::RulesForm(const Rules& rules, bool planned) : m_initial(rules) {
    addHeading(Text::tr("Songs gather into sweeps, spots into breaks"));
    addFigure(Text::tr("Longest s&weep"), Text::tr("Such as 15:00. Left empty, each programme stands alone."),
              &Rules::maxSweep);
    addFigure(Text::tr("Longest brea&k"), Text::tr("Such as 3:00. Left empty, each spot stands alone."),
              &Rules::maxBreak);
    if (!planned) {
        addSwitch(Text::tr("Breaks never touch, even across the hour"), &Rules::breaksApart);
    }
    addSwitch(Text::tr("No two spots of one category in a break"), &Rules::categoriesApart);
    addSwitch(Text::tr("A long programme runs on into the next block"), &Rules::runOn);

    addHeading(Text::tr("Most ad time"));
    addFigure(Text::tr("In an &hour"), Text::tr("Such as 12:00"), &Rules::maxAdsPerHour);
    m_daypartCaps = addText(Text::tr("In parts of the da&y"), daypartCapsText(rules.daypartCaps),
                            Text::tr("Such as 06-10=40:00"));
    m_daypartCaps->setToolTip(
        Text::tr("Hours and the most ad time in all of them, such as 06-10=40:00, 22-02=20:00"));

    addHeading(Text::tr("Least time from one start to the next"));
    addFigure(Text::tr("Same ad&vertiser"), Text::tr("Such as 20:00"), &Rules::advertiserSeparation);
    addFigure(Text::tr("Same a&rtist"), Text::tr("Such as 60:00"), &Rules::artistSeparation);
    addFigure(Text::tr("Same &title"), Text::tr("Such as 6:00:00"), &Rules::titleSeparation);
    if (planned) {
        addPlanning();
    }
}

void RulesForm::addPlanning() {
    const auto spelled = [](Duration value) {
        return value > Duration() ? formatDuration(value) : QString();
    };
    m_planning = new Form;
    m_planning->addHeading(Text::tr("Planning"));
    m_overlap =
        m_planning->addText(Text::tr("Songs &overlap by"), spelled(m_initial.overlap), Text::tr("Nothing"));
    m_overlap->setToolTip(
        Text::tr("How early the next cut starts, for a song that has no segue. Such as 0:02."));
    m_shortestPart =
        m_planning->addText(Text::tr("&Shortest part of a show"),
                            spelled(m_initial.shortestPart.value_or(Duration())), Text::tr("Such as 6:00"));
    m_shortestPart->setToolTip(
        Text::tr("A show that names no break points is split evenly, into parts no shorter"));
    m_idents = m_planning->addText(Text::tr("&Idents between songs"), identsText(m_initial.idents),
                                   Text::tr("Such as Jingles=3"));
    m_idents->setToolTip(Text::tr("A category of filler, and after how many songs one of it airs"));
    m_dayparts = m_planning->addText(Text::tr("&Dayparts"), daypartsText(m_initial.dayparts),
                                     Text::tr("Such as Drive=Mon-Fri 16-19"));
    m_dayparts->setToolTip(
        Text::tr("Hours that an order can ask for by name: Breakfast=06-10; Drive=Mon-Fri 16-19"));
}

void RulesForm::addFigure(const QString& label, const QString& tip, Figure figure) {
    const std::optional<Duration>& value = m_initial.*figure;
    QLineEdit* field = addText(label, value ? formatDuration(*value) : QString(), Text::tr("Off"));
    field->setToolTip(tip);
    m_figures.emplace_back(field, figure);
}

void RulesForm::addSwitch(const QString& label, Switch member) {
    m_switches.emplace_back(addCheck(label, m_initial.*member), member);
}

Rules RulesForm::rules(const QList<FixedEvent>& fixedEvents) const {
    const auto duration = [](const QString& text) { return parseDuration(text); };
    Rules typed = m_initial;
    typed.fixedEvents = fixedEvents;
    for (const auto& [field, figure] : m_figures) {
        typed.*figure = readOr(field, std::optional<Duration>(), duration);
    }
    for (const auto& [box, member] : m_switches) {
        typed.*member = box->isChecked();
    }
    typed.daypartCaps = read(m_daypartCaps, parseDaypartCaps);
    if (m_planning != nullptr) {
        typed.shortestPart = readOr(m_shortestPart, std::optional<Duration>(), duration);
        typed.overlap = readOr(m_overlap, Duration(), duration);
        typed.idents = read(m_idents, parseIdents);
        typed.dayparts = read(m_dayparts, parseDayparts);
    }
    return typed;
}

} // namespace hourblock
