#include "ui/gap/gap_panel.h"

#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/common/actions.h"
#include "ui/document/workspace.h"
#include "ui/gap/meter.h"

namespace hourblock {

GapPanel::GapPanel(Workspace& workspace, QAction* remedy)
    : Card(tr("How good is this schedule?")), m_workspace(workspace), m_headline(new Label),
      m_verdict(noteLabel()), m_used(new Meter), m_note(noteLabel()), m_remedy(actionButton(remedy)) {
    m_headline->setObjectName("headline");
    m_headline->setFont(scaledFont(font(), 2.2, QFont::Bold));
    m_verdict->setObjectName("verdict");
    m_verdict->setFont(scaledFont(font(), 1, QFont::Medium));
    m_note->setObjectName("boundNote");
    m_note->setFont(scaledFont(font(), 0.85));
    m_used->setFocusPolicy(Qt::NoFocus);
    column()->setSpacing(3);
    for (QWidget* part : std::initializer_list<QWidget*>{m_headline, m_verdict, m_used, m_note, m_remedy}) {
        column()->addWidget(part);
    }
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    connect(&workspace.analysis, &Analysis::updated, this, &GapPanel::followReport);
    connect(&workspace.selection, &Selection::lightChanged, this, &GapPanel::followLight);
    followReport();
}

void GapPanel::followReport() {
    const Report& report = m_workspace.analysis.report();
    const int used = static_cast<int>(report.schedule.blocks.size());
    const int best = bestBound(report.bounds);
    m_headline->setText(countedBlocks(used, report.schedule.settings.blockLength));
    if (used == 0) {
        m_verdict->setText(tr("Nothing is placed yet"));
        m_verdict->setTone(&Theme::muted);
    } else {
        m_verdict->setText(gapInWords(used, best, report.condition));
        m_verdict->setTone(used == best ? &Theme::good : &Theme::warning);
    }
    m_used->showFigure(tr("Used"), used, best, &Theme::accent);

    while (m_bounds.size() < report.bounds.size()) {
        auto* meter = new Meter;
        meter->setCheckable(true);
        meter->setCursor(Qt::PointingHandCursor);
        connect(meter, &Meter::clicked, this,
                [this, index = m_bounds.size()] { toggleLight(static_cast<int>(index)); });
        column()->insertWidget(column()->indexOf(m_note), meter);
        setTabOrder(m_bounds.isEmpty() ? m_remedy : m_bounds.last(), meter);
        m_bounds << meter;
    }
    for (int index = 0; index < m_bounds.size(); ++index) {
        const bool holds = index < report.bounds.size();
        m_bounds[index]->setVisible(holds);
        if (holds) {
            const Bound& bound = report.bounds[index];
            m_bounds[index]->setObjectName(bound.key);
            m_bounds[index]->showFigure(bound.title, bound.blocks, std::max(used, best), &Theme::good,
                                        bound.blocks < best);
            m_bounds[index]->setToolTip(plainToolTip(bound.explanation));
        }
    }
    followLight();
}

void GapPanel::followLight() {
    const Report& report = m_workspace.analysis.report();
    QString note = tr("Click a bound to see when it holds, and the items behind it.");
    if (report.orderWastesBlocks) {
        note = tr("Long runs of one kind are what costs hours here.");
    } else if (report.reorderMayHelp) {
        note = tr("Optimise with Reorder may need fewer.") + u' ' + note;
    }
    for (int index = 0; index < report.bounds.size(); ++index) {
        const bool lit = report.bounds[index].key == m_workspace.selection.litKey();
        m_bounds[index]->setChecked(lit);
        note = lit ? report.bounds[index].explanation : note;
    }
    m_note->setText(note);
    m_remedy->setVisible(report.orderWastesBlocks);
}

void GapPanel::toggleLight(int boundIndex) {
    const Bound& bound = m_workspace.analysis.report().bounds.at(boundIndex);
    Selection& selection = m_workspace.selection;
    if (selection.litKey() == bound.key) {
        selection.light({}, {});
        return;
    }
    selection.light(bound.key, bound.witness);
    if (!bound.witness.empty()) {
        selection.reveal(bound.witness.front().block);
    }
}

} // namespace hourblock
