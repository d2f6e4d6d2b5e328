#pragma once

#include "core/model/progress.h"
#include "core/model/station.h"
#include "core/plan/mend.h"
#include "core/stream/live_scheduler.h"

namespace hourblock {

/// Where the last arrival stands, and why those without a place have none.
struct Placed {
    std::optional<Pick> newest;
    QStringList refusals;
};

/// Each cut becomes an order of one play.
Placed sendIntoPlan(Station& station, int index, const QList<Cut>& cuts, plan::Hint& hint,
                    const Progress& progress);
Placed sendIntoStream(LiveScheduler& scheduler, Schedule& schedule, const QList<Cut>& cuts, qsizetype toCome,
                      const Progress& progress);

} // namespace hourblock
