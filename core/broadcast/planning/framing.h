#pragma once

#include "core/broadcast/plan.h"
#include "core/broadcast/planning/period.h"

namespace hourblock {

/// Works out the period's blocks, which of them stay, and where each order may air. Plays that can go nowhere
/// are listed in the frame as unplaced. Throws Error for a request that cannot be met at all.
Period framePeriod(const Schedule& schedule, const PlanRequest& request, Instant now);

/// The reason for a cut that no gap of the period holds.
QString tooLongFor(const Period& period);

/// Whether the two are one cut, however many plays each is booked for.
bool sameSpot(const Cut& one, Cut other);

} // namespace hourblock
