#pragma once

#include "core/formats/read/table/column_profile.h"
#include "core/formats/read/table/layout.h"

namespace hourblock::read {

/// Fills in which column holds what: as `chosen`, then by name, then by the values. Throws Error for a
/// choice that the table lacks.
void findColumns(const Sample& data, const QList<ColumnProfile>& profiles, const QMap<Field, QString>& chosen,
                 Layout& layout);

} // namespace hourblock::read
