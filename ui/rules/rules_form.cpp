#include "ui/rules/rules_form.h"

#include "core/formats/read/typed.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/text.h"

#include <QCheckBox>

namespace hourblock {

RulesForm::RulesForm(const Rules& rules) : m_initial(rules) {
    addHeading(Text::tr("Songs gather into sweeps, spots into breaks"));
    addFigure(Text::tr("Longest s&weep"), Text::tr("Such as 15:00. Left empty, each programme stands alone."),
              &Rules::maxSweep);
    addFigure(Text::tr("Longest brea&k"), Text::tr("Such as 3:00. Left empty, each spot stands alone."),
              &Rules::maxBreak);
    m_breaksApart = addSwitch(Text::tr("Breaks never touch, even across the hour"), &Rules::breaksApart);
    addSwitch(Text::tr("No two spots of one category in a break"), &Rules::categoriesApart);
    addSwitch(Text::tr("A long programme runs on into the next block"), &Rules::runOn);

    addHeading(Text::tr("Most ad time"));
    addFigure(Text::tr("In an &hour"), Text::tr("Such as 12:00"), &Rules::maxAdsPerHour);
    m_dayparts = addText(Text::tr("In parts of the da&y"), daypartCapsText(rules.daypartCaps),
                         Text::tr("Such as 06-10=40:00"));
    m_dayparts->setToolTip(
        Text::tr("Hours and the most ad time in all of them, such as 06-10=40:00, 22-02=20:00"));

    addHeading(Text::tr("Least time from one start to the next"));
    addFigure(Text::tr("Same ad&vertiser"), Text::tr("Such as 20:00"), &Rules::advertiserSeparation);
    addFigure(Text::tr("Same a&rtist"), Text::tr("Such as 60:00"), &Rules::artistSeparation);
    addFigure(Text::tr("Same &title"), Text::tr("Such as 6:00:00"), &Rules::titleSeparation);
}

void RulesForm::addFigure(const QString& label, const QString& tip, Figure figure) {
    const std::optional<Duration>& value = m_initial.*figure;
    QLineEdit* field = addText(label, value ? formatDuration(*value) : QString(), Text::tr("Off"));
    field->setToolTip(tip);
    m_figures.emplace_back(field, figure);
}

QCheckBox* RulesForm::addSwitch(const QString& label, Switch member) {
    return m_switches.emplace_back(addCheck(label, m_initial.*member), member).first;
}

void RulesForm::keepBreaksApart() {
    m_breaksApart->setChecked(true);
    m_breaksApart->hide();
}

Rules RulesForm::rules(const QList<Cut>& fixedEvents) const {
    Rules typed{.fixedEvents = fixedEvents};
    for (const auto& [field, figure] : m_figures) {
        typed.*figure =
            readOr(field, std::optional<Duration>(), [](const QString& text) { return parseDuration(text); });
    }
    for (const auto& [box, member] : m_switches) {
        typed.*member = box->isChecked();
    }
    typed.daypartCaps = read(m_dayparts, parseDaypartCaps);
    return typed;
}

} // namespace hourblock
