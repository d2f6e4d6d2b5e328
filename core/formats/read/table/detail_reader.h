#pragma once

#include "core/formats/read/table/layout.h"

namespace hourblock::read {

/// A cell's break points, which spaces, semicolons or bars part.
QStringList breakPointsIn(const QString& cell);

/// Gives the cut, which has its length, the row's details. One that cannot be read is noted by the cut's name
/// and left out, since the cut can air without it.
void readDetails(const Row& row, const Layout& layout, Collector& collector, Cut& cut);

} // namespace hourblock::read
