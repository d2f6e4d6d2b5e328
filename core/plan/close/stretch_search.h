#pragma once

#include "core/plan/draft/idents.h"
#include "core/plan/programmes/choices.h"
#include "core/plan/programmes/lineup.h"

namespace hourblock::plan {

/// How many more shakes may be spent in vain on ending a stretch on the millisecond rather than within the
/// second. Some libraries' lengths never add up so finely, and a week of trying would take half a minute.
struct Patience {
    static constexpr int kMost = 72;

    int shakes = kMost;
};

/// Picks the songs and filler of one stretch, closes it, and writes them into its pieces. Takes from the
/// draft's wanted songs those that it finds a place for. `setting` lacks only its pieces.
void fillStretch(const Context& context, Rotation& rotation, Mixes& mixes, Idents& idents, Patience& patience,
                 const SeparationLedger& separations, Draft& draft, const Stretch& stretch,
                 Scorer::Setting setting);

} // namespace hourblock::plan
