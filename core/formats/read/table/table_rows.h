#pragma once

#include "core/formats/read/table/layout.h"

namespace hourblock::read {

/// One reading of a table: settles the layout's notation, and reads every row by it. Throws Unsettled.
void readByLayout(const Rows& rows, Layout& layout, Collector& collector);

} // namespace hourblock::read
