#pragma once

#include "core/formats/read/source/collector.h"
#include "core/formats/read/table/rows.h"

namespace hourblock::read {

/// Reads the cuts of a table, whichever format held it.
void readTable(const Rows& rows, Collector& collector);

} // namespace hourblock::read
