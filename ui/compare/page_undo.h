#pragma once

#include <QAction>

namespace hourblock {

class ScheduleCommands;
class Study;

/// Undo and Redo for the Compare page. While it is on show, its actions for typed items stand in for the
/// station's, which come back only where what they would change is in view.
class PageUndo : public QObject {
public:
    PageUndo(Study& study, ScheduleCommands& commands, QObject* parent);

    void setOnShow(bool onShow);

    /// Whether the stream is the open schedule.
    void setScheduleInView(bool inView);

    /// An algorithm was adopted from the table, which shows that.
    void noteAdoption();

private:
    void update();

    Study& m_study;
    ScheduleCommands& m_commands;
    QAction* m_undo;
    QAction* m_redo;
    bool m_onShow = false;
    bool m_scheduleInView = false;

    // Since the page was turned to and an item was last typed.
    int m_adoptions = 0;
    int m_undoneAdoptions = 0;
};

} // namespace hourblock
