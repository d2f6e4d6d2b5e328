#pragma once

#include "core/formats/read/clocks/clock_table.h"
#include "core/formats/read/clocks/grid_table.h"
#include "core/formats/read/merge/counts.h"
#include "core/model/station.h"

// Each throws Error, naming every file, line and cause, and changes nothing, for what cannot work.

namespace hourblock {

struct ClockMerge {
    MergeCounts clocks;
    QStringList warnings; ///< Such as an empty category, which a later import of the library may mend.
};

/// Each clock takes the place of the log's of that name, whole.
ClockMerge mergeClocks(Station& station, const ClockTable& table);

/// The rows take the place of the log's grid. Of the clocks that they bring along, which this counts, it adds
/// those that the log lacks: a show's clock keeps the breaks that it was given.
MergeCounts replaceGrid(Station& station, const GridTable& table);

} // namespace hourblock
