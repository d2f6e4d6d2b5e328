#pragma once

#include "core/stream/schedule_bounds.h"

namespace hourblock::inline stream {

/// Whether the arrival order, rather than the running time, is what costs blocks: LB2 is far above what
/// an even mix of the same items would need.
bool orderWastesBlocks(const Schedule& schedule, const QList<Bound>& bounds);

/// Gives the placed items a new arrival order in which the two kinds are evenly mixed, each keeping its
/// own order. Nothing moves until the schedule is repacked.
void mixArrivals(Schedule& schedule);

} // namespace hourblock::inline stream
