#pragma once

#include "core/model/patch.h"
#include "core/model/station.h"

namespace hourblock {

/// What one edit did to a station. Long lists are kept as patches and the rest whole, so any edit can be
/// undone at little cost, and a new field needs no undo code.
class StationChange {
public:
    StationChange(const Station& before, const Station& after);

    void applyTo(Station& station) const;
    StationChange inverse() const;

    /// The one schedule that it changes or adds, or -1.
    int scheduleIndex() const;
    bool addsSchedule() const { return m_restAfter.schedules.size() > m_restBefore.schedules.size(); }

private:
    /// The long lists of a schedule that is there both before and after.
    struct Lists {
        int before = 0;
        int after = 0;
        Patch<Blocks> blocks;
        Patch<QList<Cut>> waiting;
        Patch<QList<Unplaced>> unplaced;
        Patch<QList<Order>> orders;

        qsizetype size() const { return blocks.size() + waiting.size() + unplaced.size() + orders.size(); }
    };

    Station m_restBefore;
    Station m_restAfter;
    Patch<QList<Cut>> m_library;
    QList<Lists> m_lists;
};

} // namespace hourblock
