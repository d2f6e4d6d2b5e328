#pragma once

#include <QSplitter>

namespace hourblock {

class BoardCard;
class ScheduleCommands;
struct Workspace;

/// The stream on the left, the board in the middle, and what can be said of it on the right.
class SchedulePage : public QSplitter {
    Q_OBJECT

public:
    /// `offers` are what a blank station's welcome proposes.
    SchedulePage(Workspace& workspace, const ScheduleCommands& commands, QAction* paste,
                 const QList<QAction*>& offers);

    const BoardCard& board() const { return *m_board; }

    /// Each takes the keyboard to one part of the page.
    const QList<QAction*>& focusActions() const { return m_focusActions; }

    void saveLayout() const;

private:
    void addColumn(const QString& name, const QList<std::pair<QWidget*, int>>& partsAndStretch);

    BoardCard* m_board;
    QList<QSplitter*> m_splitters;
    QList<QAction*> m_focusActions;
};

} // namespace hourblock
