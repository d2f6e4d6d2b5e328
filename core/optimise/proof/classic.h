#pragma once

#include "core/optimise/optimise.h"

namespace hourblock::optimise {

/// The best of LB1 and of LB2, or in free order of LB1 and the balance of the colours. Linear time.
Proof countingBound(const Instance& instance, Order order);

/// Martello and Toth's L2, on all items and on each colour alone. Holds in any order.
int martelloTothBound(const Instance& instance);

/// Fekete and Schepers' dual feasible functions, on all items and on each colour alone. Holds in any order.
int dualFeasibleBound(const Instance& instance);

} // namespace hourblock::optimise
