#pragma once

#include "core/model/progress.h"
#include "core/model/schedule.h"

#include <QAction>

namespace hourblock {

class Document;
struct Workspace;

/// What can be done to the schedule on show as a whole, and undoing it.
class ScheduleCommands : public QObject {
    Q_OBJECT

public:
    explicit ScheduleCommands(Workspace& workspace);

    /// Repacks with another algorithm.
    void adopt(const QString& algorithm);

    QAction* const undo;
    QAction* const redo;
    QAction* const add;
    QAction* const duplicate;
    QAction* const remove;
    QAction* const settings;
    QAction* const repack;
    QAction* const mix;
    QAction* const fill;
    QAction* const repair;
    QAction* const rewind;
    QAction* const onAir;
    QAction* const rules;
    QAction* const planAhead;
    QAction* const putOnLog;

private:
    /// An action that is one edit of the schedule, at the present time.
    QAction* editAction(const QString& text, const QKeySequence& shortcut, const QString& tip,
                        const QString& step, void (*change)(Schedule&, Instant, const Progress&));
    void placeAgain();
    void fillToHour();
    void undoWithCare();
    void redoWithCare();
    void update();

    Document& m_document;
    QWidget* m_window;
};

} // namespace hourblock
