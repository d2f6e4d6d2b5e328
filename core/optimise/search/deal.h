#pragma once

#include "core/optimise/search/pair.h"

namespace hourblock::optimise {

/// Deals the items out to as few alternating blocks as their colours allow, each to the emptiest block that
/// its colour may follow. Capacity plays no part.
Packing deal(const Instance& instance, Block items, Order order);

/// The items of both colours in turn, as far as that goes, beginning with the colour that there is more of.
Block alternated(const Instance& instance, const Block& items);

Size loadOf(const Instance& instance, const Block& block);

} // namespace hourblock::optimise
