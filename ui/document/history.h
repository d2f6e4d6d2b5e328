#pragma once

#include "ui/document/station_change.h"

namespace hourblock {

/// The steps to undo and redo. It only keeps them: QUndoStack would also run them, on the window's thread
/// and outside the file's transaction.
class History {
public:
    struct Step {
        QString text;
        StationChange change;
        Instant made;
        bool fromElsewhere = false; ///< Another program made it.
    };

    void record(Step step) {
        m_undone.clear();
        m_done.append(std::move(step));
        if (m_done.size() > kMostSteps) {
            m_done.removeFirst();
        }
    }

    const Step* nextUndo() const { return m_done.isEmpty() ? nullptr : &m_done.last(); }
    const Step* nextRedo() const { return m_undone.isEmpty() ? nullptr : &m_undone.last(); }
    void markUndone() { m_undone.append(m_done.takeLast()); }
    void markRedone() { m_done.append(m_undone.takeLast()); }

private:
    /// Enough to step back through a week that was streamed one arrival at a time.
    static constexpr qsizetype kMostSteps = 2000;

    QList<Step> m_done;
    QList<Step> m_undone;
};

} // namespace hourblock
