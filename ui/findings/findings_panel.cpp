#include "ui/findings/findings_panel.h"

#include "core/model/text.h"
#include "ui/common/actions.h"
#include "ui/common/labels.h"
#include "ui/common/row_list.h"
#include "ui/document/workspace.h"
#include "ui/findings/block_name.h"
#include "ui/findings/skipped_dialog.h"

#include <QScopedValueRollback>

namespace hourblock {
namespace {

/// A shape as well as a colour for each severity.
Row findingRow(const Finding& finding, const Schedule& schedule, const Timeline& timeline) {
    Row row{.lead = "•", .text = finding.message, .toolTip = finding.message};
    if (finding.block >= 0) {
        row.text.replace(timeline.blockName(finding.block),
                         shortBlockName(timeline, finding.block, schedule.blocks.size()));
    }
    if (finding.severity == Finding::Severity::Broken) {
        row.lead = "✕";
        row.leadTone = row.textTone = &Theme::bad;
    } else if (finding.severity == Finding::Severity::Warning) {
        row.lead = "▲";
        row.leadTone = &Theme::warning;
    }
    return row;
}

} // namespace

FindingsPanel::FindingsPanel(Workspace& workspace, QAction* repair)
    : m_workspace(workspace), m_list(new RowList(tr("Before it can air"))), m_detail(noteLabel()),
      m_repair(actionButton(repair)), m_unplacedButtons(new QWidget),
      m_showSkipped(makeAction(this, {}, {}, tr("See which rows of the imports gave no cut, and why"),
                               [this] { showSkippedRows(m_workspace.document, this); })) {
    m_list->setObjectName("findings");
    setFocusProxy(m_list);
    m_repair->setObjectName("repair");
    m_detail->setFont(scaledFont(font(), 0.85));
    m_detail->hide();

    auto* buttons = new QHBoxLayout(m_unplacedButtons);
    buttons->setContentsMargins({});
    buttons->addWidget(new Label(tr("Unplaced:"), &Theme::muted), 1);
    buttons->addWidget(actionButton(makeAction(
        this, tr("To Up next"), {}, tr("Let the unplaced cuts wait again, where they can be edited"),
        [this] { settleUnplaced(true); })));
    buttons->addWidget(
        actionButton(makeAction(this, tr("Drop"), {}, tr("Take the unplaced cuts out of this schedule"),
                                [this] { settleUnplaced(false); })));

    addHeading(tr("Before it can air"))->addWidget(m_repair);
    column()->setSpacing(3);
    column()->addWidget(m_list, 1);
    column()->addWidget(m_detail);
    column()->addWidget(m_unplacedButtons);
    QToolButton* skipped = actionButton(m_showSkipped);
    column()->addWidget(skipped);
    connect(m_showSkipped, &QAction::visibleChanged, skipped,
            [this, skipped] { skipped->setVisible(m_showSkipped->isVisible()); });
    connect(&workspace.analysis, &Analysis::updated, this, &FindingsPanel::followReport);
    connect(m_list, &RowList::selectionMoved, this, &FindingsPanel::goToCurrent);
    connect(m_list, &RowList::clicked, this, &FindingsPanel::goToCurrent);
    connect(m_list, &RowList::chosen, this, &FindingsPanel::goToCurrent);
    followReport();
}

void FindingsPanel::followReport() {
    const Report& report = m_workspace.analysis.report();
    const QScopedValueRollback refreshing(m_refreshing, true);
    m_list->setCurrentIndex({});
    m_detail->hide();
    m_list->setHint(report.schedule.blocks.isEmpty()
                        ? tr("Dead air, broken rules and unplaced cuts will be listed here.")
                        : tr("Nothing stands in the way."));
    m_list->setRows(static_cast<int>(report.findings.size()),
                    [shown = m_workspace.analysis.sharedReport(),
                     timeline = Timeline(report.schedule.settings)](int row) {
                        return findingRow(shown->findings[row], shown->schedule, timeline);
                    });
    m_repair->setVisible(std::ranges::count(report.findings, Finding::Severity::Broken, &Finding::severity) >
                         0);
    m_unplacedButtons->setVisible(!report.schedule.unplaced.isEmpty());
    m_showSkipped->setIconText(
        counted(report.schedule.skipped.size(), tr("%1 skipped row…"), tr("%1 skipped rows…")));
    m_showSkipped->setVisible(!report.schedule.skipped.isEmpty());
}

void FindingsPanel::goToCurrent() {
    const QList<int> rows = m_list->selectedRows();
    if (m_refreshing || rows.isEmpty()) {
        return;
    }
    const Finding& finding = m_workspace.analysis.report().findings.at(rows.first());
    // The list may have had to shorten it.
    m_detail->setText(finding.message);
    m_detail->setVisible(fontMetrics().horizontalAdvance(finding.message) + 30 > m_list->viewport()->width());
    if (finding.block >= 0) {
        const auto items =
            static_cast<int>(m_workspace.document.schedule().blocks.value(finding.block).items.size());
        m_workspace.selection.setPick(
            Pick{{finding.block, finding.position >= 0 ? finding.position : items - 1}});
        m_workspace.selection.reveal(finding.block);
    }
}

void FindingsPanel::settleUnplaced(bool backToWaiting) {
    m_workspace.document.editSchedule(backToWaiting ? tr("let the unplaced cuts wait")
                                                    : tr("drop the unplaced cuts"),
                                      [backToWaiting](Schedule& schedule, const Progress&) {
                                          for (const Unplaced& entry : std::exchange(schedule.unplaced, {})) {
                                              if (backToWaiting) {
                                                  schedule.waiting << entry.cut;
                                              }
                                          }
                                      });
}

} // namespace hourblock
