#pragma once

#include "core/plan/mending/mending.h"

namespace hourblock::plan {

/// Takes out the plays that their orders' new terms no longer allow.
void takeOutDisallowed(Mending& mending);

/// Works out what each rebooked order is owed, and takes out the plays that it has too many.
void recountOrders(Mending& mending);

} // namespace hourblock::plan
