#pragma once

#include "core/formats/write/air/broadcast_days.h"
#include "core/formats/write/options.h"
#include "core/model/progress.h"
#include "core/model/timeline.h"
#include "core/stream/schedule_bounds.h"

namespace hourblock {

/// What a writer is given: the schedule, and the part of it that was asked for.
class Job {
public:
    /// Throws Error when the schedule has none of the days.
    Job(const Schedule& written, const WriteOptions& chosen, const Progress& watcher);

    /// Whether what starts at this instant belongs to the export.
    bool covers(Instant start) const { return start >= from && start < to; }

    /// For a daily format. Throws Error for more files than anyone can mean.
    QList<BroadcastDay> chosenDays() const;

    /// What found no place: for the log, which spans years, only what was due on the chosen days.
    QList<Unplaced> unplaced() const;

    /// None for the log, whose hours are given and not packed.
    QList<Bound> bounds() const { return schedule.isLog ? QList<Bound>() : scheduleBounds(schedule); }

    /// "Mon 1 Mar 06:16:30".
    QString timeName(Instant instant) const;

    /// Reports progress now and then, and throws Cancelled when asked to.
    void reach(int block) const;

    const Schedule& schedule;
    const WriteOptions& options;
    const Progress& progress;
    Timeline timeline;
    BroadcastDays days;
    QDate firstDay;
    QDate lastDay;
    Instant from;
    Instant to;
    int firstBlock = 0; ///< The blocks that start on the chosen days.
    int endBlock = 0;
};

} // namespace hourblock
