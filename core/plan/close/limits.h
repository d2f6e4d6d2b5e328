#pragma once

#include "core/plan/programmes/lineup.h"

namespace hourblock::plan {

/// What binds the pieces of a stretch in time: their slots' windows, the spots' separations, the clock hour
/// in which a break's ad time was counted, and the longest sweep. `separations` holds nothing of the stretch.
std::vector<Limit> limitsOf(const Context& context, const Draft& draft, const Stretch& stretch,
                            std::span<const Duration> starts, const SeparationLedger& separations);

} // namespace hourblock::plan
