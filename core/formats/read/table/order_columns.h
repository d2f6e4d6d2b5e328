#pragma once

#include "core/formats/read/table/layout.h"

namespace hourblock::read {

/// Finds the columns of orders and fixed events under names that could mean other things, such as "Spots",
/// "Start" and "Time". Both the values and the other columns must bear such a name out. `keys` are the
/// folded headers; the `settled` fields were chosen by the user.
void findOrderColumns(const Sample& data, const QStringList& keys, const QList<Field>& settled,
                      Layout& layout);

/// The same for "id", "position" and the like, once it is known whether the table holds orders at all.
void findTermColumns(const Sample& data, const QStringList& keys, const QList<Field>& settled,
                     Layout& layout);

} // namespace hourblock::read
