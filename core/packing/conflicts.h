#pragma once

#include "core/packing/item.h"

namespace hourblock::packing {

/// The item's neighbours in the conflict graph, ascending: the items of its colour that cannot share a block
/// with it, because no item of the other colour that arrives between the two fits beside both.
std::vector<int> conflictsOf(const Instance& instance, int item);

} // namespace hourblock::packing
