#pragma once

#include "core/plan/programmes/choices.h"
#include "core/plan/programmes/lineup.h"

namespace hourblock::plan {

/// Picks the songs and filler of one stretch, closes it, and writes them into its pieces. Takes from the
/// draft's wanted songs those that it finds a place for. `setting` lacks only its pieces.
void fillStretch(const Context& context, Rotation& rotation, Mixes& mixes,
                 const SeparationLedger& separations, Draft& draft, const Stretch& stretch,
                 Scorer::Setting setting);

} // namespace hourblock::plan
