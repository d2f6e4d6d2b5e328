#pragma once

#include "core/plan/mending/mending.h"

namespace hourblock::plan {

/// Blocks that need no look, where the schedule has them at the same index.
struct UpToDate {
    Blocks hours; ///< With their basis and the library.
    Blocks plays; ///< With their orders' terms.
};

/// Names the open hours that are out of date. `present` is the true time, also for a plan that is not on air.
/// Throws Error where the rules contradict each other.
void survey(Mending& mending, const UpToDate& known, Instant present);

/// Throws Error if an hour that was edited by hand could not be closed. Otherwise they count as closed.
void acceptEdits(Context& context, const Blocks& current);

} // namespace hourblock::plan
