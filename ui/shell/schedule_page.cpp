#include "ui/shell/schedule_page.h"

#include "ui/board/board_card.h"
#include "ui/board/day_bar.h"
#include "ui/common/actions.h"
#include "ui/common/scrolling.h"
#include "ui/document/workspace.h"
#include "ui/findings/why_panel.h"
#include "ui/gap/gap_panel.h"
#include "ui/gap/history_chart.h"
#include "ui/log/just_now_panel.h"
#include "ui/orders/log_gap_panel.h"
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

SchedulePage::SchedulePage(Workspace& workspace, const ScheduleCommands& commands, QAction* publish,
                           QAction* paste, QWidget* player, const QList<QAction*>& offers)
    : m_workspace(workspace),
      m_board(new BoardCard(workspace, commands.settings, scrolling(new WelcomePanel(offers)))),
      m_entry(new EntryPanel(workspace.document, EntryPanel::Into::Stream)),
      m_liveEntry(new EntryPanel(workspace.document, EntryPanel::Into::Plan)), m_splitters{this} {
    setObjectName("columns");
    setChildrenCollapsible(false);
    auto* waiting = new WaitingPanel(workspace.document);
    auto* library = new LibraryPanel(workspace.document);
    auto* chart = new HistoryChart(workspace);
    m_findings = new FindingsPanel(workspace, {commands.repair, commands.repack, commands.fill,
                                               commands.planAhead, commands.rules, publish});
    for (const EntryPanel* entry : {m_entry, m_liveEntry}) {
        connect(entry, &EntryPanel::rowsPasted, paste, &QAction::trigger);
    }

    Card* stream = cardAround(m_entry);
    stream->column()->addWidget(waiting, 1);
    stream->column()->addWidget(player);
    m_left = scrolling(addColumn("left", {{stream, 5}, {cardAround(library), 4}}));
    insertWidget(0, m_left);
    addColumn("middle", {{m_board, 4}, {m_forStreams.emplace_back(cardAround(chart)), 1}});

    auto* right = new QWidget;
    auto* panels = new QVBoxLayout(right);
    panels->setContentsMargins({});
    panels->setSpacing(handleWidth());
    // The field for late spots stays in reach, however much there is to say above it.
    auto* side = new QWidget;
    auto* pinned = new QVBoxLayout(side);
    pinned->setContentsMargins({});
    pinned->setSpacing(handleWidth());
    pinned->addWidget(scrolling(right), 1);
    pinned->addWidget(m_forPlans.emplace_back(cardAround(m_liveEntry)));
    addWidget(side);

    panels->addWidget(m_forStreams.emplace_back(new GapPanel(workspace, commands.mix)));
    panels->addWidget(m_forPlans.emplace_back(new LogGapPanel(workspace)));
    panels->addWidget(new JustNowPanel(workspace, commands.undo));
    panels->addWidget(new WhyPanel(workspace), 1);
    panels->addWidget(m_findings, 1);

    setStretchFactor(1, 1);
    setSizes({250, 700, 295});
    for (QSplitter* splitter : std::as_const(m_splitters)) {
        splitter->restoreState(QSettings().value(settingOf(splitter)).toByteArray());
    }

    addFocusAction(tr("&Add or Send In"), Qt::CTRL | Qt::Key_K, {m_liveEntry, m_entry});
    addFocusAction(tr("Fin&d"), QKeySequence::Find, {&m_board->days(), library});
    m_streamActions = {addFocusAction(tr("&Up Next"), Qt::CTRL | Qt::Key_U, {waiting}),
                       addFocusAction(tr("Replay C&hart"), Qt::CTRL | Qt::Key_G, {chart})};
    addFocusAction(tr("Be&fore It Can Air"), Qt::Key_F8, {m_findings});
    connect(&workspace.document, &Document::changed, this, &SchedulePage::followDocument);
    followDocument();
}

QAction* SchedulePage::addFocusAction(const QString& text, const QKeySequence& shortcut,
                                      const QList<QWidget*>& parts) {
    return m_focusActions.emplace_back(makeAction(this, text, shortcut, {}, [this, parts] {
        m_workspace.showPage("schedule");
        if (const auto shown = std::ranges::find_if(parts, &QWidget::isVisible); shown != parts.end()) {
            (*shown)->setFocus(Qt::ShortcutFocusReason);
        }
    }));
}

void SchedulePage::followDocument() {
    const Schedule& schedule = m_workspace.document.schedule();
    for (QWidget* part : m_forStreams + m_forPlans) {
        part->setVisible(m_forPlans.contains(part) == schedule.planned());
    }
    m_left->setVisible(!schedule.planned() || !schedule.waiting.isEmpty());
    m_entry->setVisible(!schedule.planned());
    for (QAction* action : std::as_const(m_streamActions)) {
        action->setEnabled(!m_left->isHidden());
    }
    setFocusProxy(schedule.planned() ? static_cast<QWidget*>(m_board) : m_entry);
}

QSplitter* SchedulePage::addColumn(const QString& name,
                                   const QList<std::pair<QWidget*, int>>& partsAndStretch) {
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
    return m_splitters.emplace_back(column);
}

void SchedulePage::saveLayout() const {
    for (const QSplitter* splitter : m_splitters) {
        QSettings().setValue(settingOf(splitter), splitter->saveState());
    }
}

} // namespace hourblock
