#pragma once

#include "core/formats/read/clocks/grid_table.h"
#include "core/formats/read/record.h"

namespace hourblock::read {

/// Gives the grid the rows and the live clocks of shows that were read with ReadOptions::gridZone. An hour
/// that one show fills gets that show's clock. Any other gets a clock of its own, with music where no show is
/// on. Throws Error for more shows than a grid can hold.
void addShowsToGrid(const QList<Record>& shows, GridTable& grid);

} // namespace hourblock::read
