#include "ui/orders/avails_card.h"

#include "core/model/error.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/document/workspace.h"
#include "ui/orders/avails_map.h"

namespace hourblock {

AvailsCard::AvailsCard(Workspace& workspace)
    : m_workspace(workspace), m_map(new AvailsMap), m_dates(new Label), m_note(noteLabel()),
      m_job([this](const Week& week) { showWeek(week); }) {
    m_dates->setObjectName("availsWeek");
    m_note->setFont(scaledFont(font(), 0.85));
    const auto stepButton = [this](const QString& sign, const QString& name, Qt::Key key, int days) {
        QAction* action =
            makeViewAction(m_map, name, key, name, [this, days] { showWeekOf(m_monday.addDays(days)); });
        action->setIconText(sign);
        QToolButton* button = actionButton(action);
        button->setAccessibleName(name);
        return button;
    };
    QHBoxLayout* line = addHeading(tr("Time left to sell, in minutes"));
    line->addWidget(m_dates);
    line->addWidget(stepButton("‹", tr("Week Before"), Qt::Key_PageUp, -7));
    line->addWidget(stepButton("›", tr("Week After"), Qt::Key_PageDown, 7));
    column()->addWidget(m_map, 1);
    column()->addWidget(m_note);
    connect(m_map, &AvailsMap::chosen, this, &AvailsCard::showHour);
    connect(&workspace.document, &Document::switched, this, [this] { m_chosen = {}; });
    connect(&workspace.document, &Document::changed, this, &AvailsCard::ask);
    connect(&workspace.document, &Document::minutePassed, this, &AvailsCard::ask);
}

void AvailsCard::showWeekOf(QDate day) {
    m_chosen = day;
    ask();
}

void AvailsCard::showEvent(QShowEvent* /*event*/) {
    ask();
}

void AvailsCard::ask() {
    if (!isVisible()) {
        return;
    }
    Station station = m_workspace.document.station();
    const Schedule log = ensureLog(station, kUsualRules);
    const Instant now = present();
    const QDate day = m_chosen.isValid() ? m_chosen : report::availDays(log, {}, now).first;
    m_monday = day.addDays(1 - day.dayOfWeek());
    m_job.stop();
    m_job.start([log, library = station.library, now, monday = m_monday](const Progress& progress) -> Week {
        try {
            const auto avails = report::availsOf(log, library, {monday, monday.addDays(6)}, now, progress);
            return {report::availsByDay(avails, Timeline(log.settings))};
        } catch (const Error& error) {
            return {.problem = messageOf(error)};
        }
    });
}

void AvailsCard::showWeek(const Week& week) {
    if (m_job.isRunning()) {
        return;
    }
    m_dates->setText(tr("%1 to %2")
                         .arg(QLocale::c().toString(m_monday, u"d MMM"),
                              QLocale::c().toString(m_monday.addDays(6), u"d MMM yyyy")));
    m_map->showDays(week.days);
    const bool expected = std::ranges::count(week.days, false, &report::AvailDay::planned) > 0;
    m_note->setText(expected ? tr("* Not planned yet: booked orders are spread evenly over their hours.")
                             : week.problem);
    m_note->setVisible(!m_note->text().isEmpty());
}

void AvailsCard::showHour(QDate day, int hour) {
    if (const Schedule* log = logOf(m_workspace.document.station())) {
        const Timeline timeline(log->settings);
        if (const int block = timeline.blockAt(timeline.instantOf(day, QTime(hour, 0)));
            block >= 0 && block < log->blocks.size()) {
            m_workspace.showInLog(block);
        }
    }
}

} // namespace hourblock
