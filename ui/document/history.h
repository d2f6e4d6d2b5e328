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
        m_lastWasUndo = false;
        m_done.append(std::move(step));
        if (m_done.size() > kMostSteps) {
            m_done.removeFirst();
        }
    }

    const Step* nextUndo() const { return m_done.isEmpty() ? nullptr : &m_done.last(); }
    const Step* nextRedo() const { return m_undone.isEmpty() ? nullptr : &m_undone.last(); }

    /// Whether the next undo would change what has gone on air since its step was made.
    bool undoChangesWhatAired(const Station& station, Instant now) const;
    bool redoChangesWhatAired(const Station& station, Instant now) const;

    void markUndone() {
        m_undone.append(m_done.takeLast());
        m_lastWasUndo = true;
    }
    void markRedone() {
        m_done.append(m_undone.takeLast());
        m_lastWasUndo = false;
    }
    bool lastWasUndo() const { return m_lastWasUndo; }

private:
    /// Enough to step back through a week that was streamed one arrival at a time.
    static constexpr qsizetype kMostSteps = 2000;

    QList<Step> m_done;
    QList<Step> m_undone;
    bool m_lastWasUndo = false;
};

} // namespace hourblock
