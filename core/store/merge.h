#pragma once

#include "core/model/station.h"

namespace hourblock::inline store {

/// Both of two edits of `base`, or nothing where one may depend on what the other changed. They go together
/// when they change different schedules, or different hours of a planned one, and when at most one of them
/// adds cuts, orders or schedules. What `mine` placed is numbered after what `theirs` did.
std::optional<Station> merged(const Station& base, const Station& mine, const Station& theirs);

} // namespace hourblock::inline store
