#pragma once

#include "ui/findings/findings_panel.h"

#include <QSplitter>

namespace hourblock {

class BoardCard;
class FindingsPanel;
class EntryPanel;
class ScheduleCommands;

/// The board in the middle, and what can be said of it on the right. A stream also has its arrivals on the
/// left and its history below.
class SchedulePage : public QSplitter {
    Q_OBJECT

public:
    /// `offers` are what a blank station's welcome proposes, and `player` goes below Up next.
    SchedulePage(Workspace& workspace, const ScheduleCommands& commands, QAction* publish, QAction* paste,
                 QWidget* player, const QList<QAction*>& offers);

    const BoardCard& board() const { return *m_board; }

    /// Each takes the keyboard to one part of the page.
    const QList<QAction*>& focusActions() const { return m_focusActions; }

    FindingsPanel& findings() const { return *m_findings; }
    void saveLayout() const;

private:
    QSplitter* addColumn(const QString& name, const QList<std::pair<QWidget*, int>>& partsAndStretch);
    QAction* addFocusAction(const QString& text, const QKeySequence& shortcut, const QList<QWidget*>& parts);
    void followDocument();

    Workspace& m_workspace;
    BoardCard* m_board;
    FindingsPanel* m_findings = nullptr;
    EntryPanel* m_entry;
    EntryPanel* m_liveEntry;
    QWidget* m_left = nullptr;
    QList<QWidget*> m_forStreams;
    QList<QWidget*> m_forPlans;
    QList<QSplitter*> m_splitters;
    QList<QAction*> m_focusActions;
    QList<QAction*> m_streamActions;
};

} // namespace hourblock
