#pragma once

#include "core/broadcast/filling/closer.h"
#include "core/broadcast/planning/period.h"
#include "core/broadcast/progress.h"

#include <set>

namespace hourblock {

/// One attempt at the whole period.
struct Layout {
    QList<Block> blocks;
    Plays placed;
    qint64 placedCount = 0;
    std::set<std::pair<int, int>> refusedOrderAndBlock;
    std::vector<const Cut*> passedOver; ///< Programmes of the stock.
};

/// Lays the open blocks out one after another. A play that its block refuses moves on to its order's next
/// block, and the refusal is kept in `reasons`. The plays of `urgentOrders` count as behind from the start.
Layout layOut(const Period& period, const Plays& allocated, const std::set<int>& urgentOrders, Stock& stock,
              std::vector<Reason>& reasons, const Progress& progress);

} // namespace hourblock
