#pragma once

#include "core/formats/read/source/collector.h"
#include "core/formats/read/table/rows.h"

namespace hourblock::read {

/// Reads a week of shows with a column for each day and a row for each time. Returns false, and reads
/// nothing, for any other table.
bool readWeekColumns(const Rows& rows, Collector& collector);

} // namespace hourblock::read
