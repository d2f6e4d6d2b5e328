#pragma once

#include "core/formats/read/table/column_profile.h"
#include "core/formats/read/table/layout.h"

namespace hourblock::read {

/// Fills in which column holds what: as the options choose, then by name, then by the values. `above` are the
/// rows above the header. Throws Error for a choice that the table lacks.
void findColumns(const Sample& above, const Sample& data, const QList<ColumnProfile>& profiles,
                 const ReadOptions& options, Layout& layout);

} // namespace hourblock::read
