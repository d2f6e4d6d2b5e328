#pragma once

#include "core/formats/read/table/layout.h"

namespace hourblock::read {

/// Finds the columns of cues, episodes and records among those that are left, where their values bear their
/// names out. The `settled` fields were chosen by the user.
void findDetailColumns(const Sample& data, const QList<Field>& settled, Layout& layout);

/// Settles the unit of each column of cues that holds bare numbers, once the durations' is known.
void settleCueUnits(const Sample& data, Layout& layout);

} // namespace hourblock::read
