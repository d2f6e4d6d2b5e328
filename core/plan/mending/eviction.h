#pragma once

#include "core/plan/mending/mending.h"

namespace hourblock::plan {

/// The passes go by rough times and sums, so the referee has the last word: takes out of the audited blocks
/// whatever it refuses in them as they will air.
void evictRefused(Mending& mending, Owed::Then then);

} // namespace hourblock::plan
