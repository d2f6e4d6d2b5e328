#pragma once

#include "core/model/time.h"

#include <span>
#include <vector>

namespace hourblock::plan {

/// Indexes of lengths whose total is the largest that does not pass `limit`. Later lengths are used only
/// where the earlier ones cannot do without. It takes one bit for each length and millisecond.
std::vector<int> fullestSubset(std::span<const Duration> lengths, Duration limit);

} // namespace hourblock::plan
