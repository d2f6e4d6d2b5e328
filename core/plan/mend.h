#pragma once

#include "core/model/progress.h"
#include "core/model/station.h"

namespace hourblock::plan {

/// Brings the schedules in line with whatever was edited since `before`: the library, orders, clocks, grid,
/// rules or settings, or a planned hour by hand. It changes the fewest hours that it can, and nothing that
/// has aired or is locked. Throws Error, and leaves the station as it was, when the edit cannot be kept.
void mend(Station& station, const Station& before, Instant now, const Progress& progress = {});

} // namespace hourblock::plan
