#pragma once

#include "core/model/schedule.h"
#include "core/store/splice.h"

namespace hourblock {

/// What one edit did to a station. It keeps only what differs, so any edit can be undone at little cost
/// and none needs undo code of its own.
class StationChange {
public:
    StationChange(const Station& before, const Station& after);

    void applyTo(Station& station) const;
    StationChange inverse() const;

    /// The first schedule that it touches, or -1.
    int scheduleIndex() const;
    bool addsSchedule() const { return m_schedules.inserted.size() > m_schedules.removed.size(); }

private:
    /// An edit within one schedule: its long lists as splices, the rest whole.
    struct Within {
        int index = 0;
        Schedule restBefore;
        Schedule restAfter;
        Splice<Block> blocks;
        Splice<Cut> waiting;
        Splice<Unplaced> unplaced;
    };

    Splice<Cut> m_library;
    Splice<Schedule> m_schedules;
    std::optional<Within> m_within;
};

} // namespace hourblock
