#pragma once

#include "core/plan/ledger/ledger.h"
#include "core/plan/mending/mending.h"

namespace hourblock::plan {

/// Up to the log's end, for each order in turn.
std::vector<Account> accountsOf(const Context& context);

/// Takes out the plays that orders have too many, and requests those that they are owed. Returns the accounts
/// that it went by.
std::vector<Account> requestOwedPlays(Mending& mending);

} // namespace hourblock::plan
