#pragma once

#include "core/model/schedule.h"

namespace hourblock {

/// Why the order could never air under the log's clocks, grid and rules, however much time is free. Empty
/// for one that makes sense.
QString orderProblem(const Order& order, const Schedule& log);

} // namespace hourblock
