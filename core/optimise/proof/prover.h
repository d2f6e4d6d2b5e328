#pragma once

#include "core/optimise/lane.h"

namespace hourblock::optimise {

/// Raises the lane's bound, by cheap methods first.
void proveBounds(const Instance& instance, Order order, Lane& lane);

} // namespace hourblock::optimise
