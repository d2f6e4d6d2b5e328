#pragma once

#include "core/formats/read/source/collector.h"
#include "core/formats/read/table/rows.h"

namespace hourblock::read {

/// A table whose columns are lined up with spaces, as in Serato's text export; nothing unless its first
/// lines hold such a header.
std::optional<StoredRows> alignedRows(QStringView text, Collector& collector);

} // namespace hourblock::read
