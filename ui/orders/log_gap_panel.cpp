#include "ui/orders/log_gap_panel.h"

#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/document/workspace.h"
#include "ui/gap/meter.h"
#include "ui/orders/optimise_log.h"

namespace hourblock {

LogGapPanel::LogGapPanel(Workspace& workspace)
    : Card(tr("How good is this week?")), m_workspace(workspace), m_headline(new Label),
      m_week(new Label({}, &Theme::muted)), m_verdict(noteLabel()), m_placed(new Meter), m_bound(new Meter),
      m_optimise(actionButton(makeAction(this, tr("Optimise…"), {},
                                         tr("Try longer to make way for the plays that are short"),
                                         [this] { optimiseLog(m_workspace.document, this); }))),
      m_job([this](const report::AdGap& gap) { showGap(gap); }) {
    m_headline->setObjectName("spotsPlaced");
    m_headline->setFont(scaledFont(font(), 1.5, QFont::Bold));
    m_verdict->setObjectName("spotsVerdict");
    m_verdict->setFont(scaledFont(font(), 1, QFont::Medium));
    m_bound->setToolTip(tr("No log with these hours, clocks, rules and plays has more."));
    column()->setSpacing(3);
    column()->addWidget(m_headline);
    auto* line = new QHBoxLayout;
    column()->addLayout(line);
    line->addWidget(m_verdict, 1);
    line->addWidget(m_week);
    line->addWidget(m_optimise);
    for (Meter* meter : {m_placed, m_bound}) {
        meter->setFocusPolicy(Qt::NoFocus);
        column()->addWidget(meter);
    }
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    connect(&workspace.document, &Document::changed, this, &LogGapPanel::ask);
    connect(&workspace.document, &Document::minutePassed, this, &LogGapPanel::ask);
    connect(&workspace.selection, &Selection::scrolled, this, &LogGapPanel::ask);
    showGap({});
}

void LogGapPanel::showEvent(QShowEvent* /*event*/) {
    ask();
}

void LogGapPanel::ask() {
    const Schedule& schedule = m_workspace.document.schedule();
    if (!isVisible() || !schedule.planned()) {
        return;
    }
    const Timeline timeline(schedule.settings);
    const Instant now = present();
    const QDate day = timeline.wall(timeline.blockStart(m_workspace.selection.topBlock())).date;
    const Question question{schedule, day.addDays(1 - day.dayOfWeek()), timeline.blockAt(now)};
    if (std::exchange(m_asked, question) != question) {
        m_job.stop();
        m_job.start(
            [question, now, library = m_workspace.document.station().library](const Progress& progress) {
                return report::adGapOf(question.schedule, library,
                                       {question.monday, question.monday.addDays(6)}, now, progress);
            });
    }
}

void LogGapPanel::showGap(const report::AdGap& gap) {
    const auto seconds = [](Duration time) { return static_cast<int>(time / std::chrono::seconds(1)); };
    if (m_asked) {
        const auto spelled = [](QDate day) { return QLocale::c().toString(day, u"d MMM"); };
        m_week->setText(tr("%1 to %2").arg(spelled(m_asked->monday), spelled(m_asked->monday.addDays(6))));
    }
    m_headline->setText(gap.due == 0 ? tr("No spots") : report::spotsInWords(gap));
    m_verdict->setText(report::verdictInWords(gap));
    m_verdict->setTone(gap.mostFurther > 0 ? &Theme::warning : (gap.due == 0 ? &Theme::muted : &Theme::good));
    m_placed->showFigure(tr("Ad time placed"), seconds(gap.placed), seconds(gap.bound), &Theme::accent);
    m_placed->spell(formatRounded(gap.placed));
    m_bound->showFigure(tr("Most possible"), seconds(gap.bound), seconds(gap.bound), &Theme::good);
    m_bound->spell(formatRounded(gap.bound));
    m_placed->setVisible(gap.due > 0);
    m_bound->setVisible(gap.due > gap.spots);
    m_optimise->setVisible(gap.mostFurther > 0);
    m_week->setVisible(gap.mostFurther == 0);
}

} // namespace hourblock
