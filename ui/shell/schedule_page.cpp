#include "ui/shell/schedule_page.h"

#include "ui/board/board_card.h"
#include "ui/common/actions.h"
#include "ui/document/workspace.h"
#include "ui/findings/findings_panel.h"
#include "ui/findings/why_panel.h"
#include "ui/gap/gap_panel.h"
#include "ui/gap/history_chart.h"
#include "ui/shell/schedule_commands.h"
#include "ui/shell/welcome_panel.h"
#include "ui/stream/entry_panel.h"
#include "ui/stream/library_panel.h"
#include "ui/stream/waiting_panel.h"

#include <QSettings>

namespace hourblock {
namespace {

QString settingOf(const QSplitter* splitter) {
    return "layout/" + splitter->objectName();
}

} // namespace

SchedulePage::SchedulePage(Workspace& workspace, const ScheduleCommands& commands, QAction* paste,
                           const QList<QAction*>& offers)
    : m_board(new BoardCard(workspace, commands.settings, new WelcomePanel(offers))), m_splitters{this} {
    setObjectName("columns");
    setChildrenCollapsible(false);
    auto* entry = new EntryPanel(workspace.document);
    auto* waiting = new WaitingPanel(workspace.document);
    auto* library = new LibraryPanel(workspace.document);
    auto* chart = new HistoryChart(workspace);
    auto* findings = new FindingsPanel(workspace, commands.repair);
    connect(entry, &EntryPanel::rowsPasted, paste, &QAction::trigger);

    Card* stream = cardAround(entry);
    stream->column()->addWidget(waiting, 1);
    addColumn("left", {{stream, 5}, {cardAround(library), 4}});
    addColumn("middle", {{m_board, 4}, {cardAround(chart), 1}});

    auto* right = new QWidget;
    auto* panels = new QVBoxLayout(right);
    panels->setContentsMargins({});
    panels->setSpacing(handleWidth());
    addWidget(right);
    panels->addWidget(new GapPanel(workspace, commands.mix));
    panels->addWidget(new WhyPanel(workspace), 1);
    panels->addWidget(findings, 1);

    setStretchFactor(1, 1);
    setSizes({250, 700, 295});
    for (QSplitter* splitter : std::as_const(m_splitters)) {
        splitter->restoreState(QSettings().value(settingOf(splitter)).toByteArray());
    }

    const auto addFocusAction = [this](const QString& text, const QKeySequence& shortcut, QWidget* part) {
        m_focusActions << makeAction(this, text, shortcut, {},
                                     [part] { part->setFocus(Qt::ShortcutFocusReason); });
    };
    addFocusAction(tr("&Add to the Stream"), Qt::CTRL | Qt::Key_K, entry);
    addFocusAction(tr("&Up Next"), Qt::CTRL | Qt::Key_U, waiting);
    addFocusAction(tr("Search the &Library"), QKeySequence::Find, library);
    addFocusAction(tr("&Replay Chart"), Qt::CTRL | Qt::Key_G, chart);
    addFocusAction(tr("Be&fore It Can Air"), Qt::Key_F8, findings);
    setFocusProxy(entry);
}

void SchedulePage::addColumn(const QString& name, const QList<std::pair<QWidget*, int>>& partsAndStretch) {
    auto* column = new QSplitter(Qt::Vertical);
    column->setObjectName(name);
    column->setChildrenCollapsible(false);
    addWidget(column);
    QList<int> sizes;
    for (const auto& [part, stretch] : partsAndStretch) {
        column->addWidget(part);
        sizes << stretch * 200;
    }
    column->setSizes(sizes);
    m_splitters << column;
}

void SchedulePage::saveLayout() const {
    for (const QSplitter* splitter : m_splitters) {
        QSettings().setValue(settingOf(splitter), splitter->saveState());
    }
}

} // namespace hourblock
