#pragma once

#include "core/plan/frame/padder.h"
#include "core/plan/frame/planned_shows.h"

namespace hourblock::plan {

/// New contents for some of the time in planned hours.
struct Splice {
    std::vector<Interval> cleared;  ///< Ascending and apart. None begins or ends inside a show.
    std::vector<PlannedShow> shows; ///< Ascending, and within the cleared time. Music gets the rest of that.
};

/// Returns the blocks that changed, which still need their spots and closing. The rest of each stays as it
/// is, and so do the fixed events.
std::vector<int> spliceIn(Context& context, const Padder& padder, const Splice& splice);

} // namespace hourblock::plan
