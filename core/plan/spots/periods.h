#pragma once

#include "core/plan/draft/context.h"
#include "core/plan/spots/request.h"

namespace hourblock::plan {

/// The period of the order in which a day lies. A one-off plan counts a flight's plays within its own days.
Period periodOf(const Context& context, const Order& order, QDate day);

/// The blocks, ascending, that have an hour of the request's order from its first day to its last.
std::vector<int> blocksFor(const Context& context, const Request& request);

} // namespace hourblock::plan
