#pragma once

#include "core/broadcast/plan.h"
#include "core/broadcast/referee.h"
#include "core/broadcast/rules/ad_ledger.h"

namespace hourblock {

struct Order {
    Cut cut;
    int plays = 0;           ///< Those that the blocks that stay do not already hold.
    std::vector<int> blocks; ///< The open blocks that its booking allows, ascending.
};

/// What stays the same through every attempt at one plan.
struct Period {
    Schedule frame;         ///< The blocks that stay, and the fixed events of the others.
    std::vector<bool> open; ///< For each planned block, whether it is to be planned.
    std::vector<int> day;   ///< For each planned block, from 0.
    std::vector<Order> orders;
    Duration longestGap{};
    Duration reserve{};
    QList<Aired> earlier;
    Instant now;
};

/// For each block, one index into the orders for each play.
using Plays = std::vector<std::vector<int>>;

/// The ad time that the frame already holds.
AdLedger ledgerOf(const Schedule& frame);

/// The first of the moments at which the cut's booking allows it and the ad caps leave it room. Where the
/// caps are what stops it, `reason` is set.
std::optional<Instant> roomFor(const Cut& cut, std::span<const Instant> moments, const Clock& clock,
                               const AdLedger& ledger, Reason& reason);

/// Stands for the advertiser in a count; 0 without one.
quint64 advertiserKey(const Cut& cut);

} // namespace hourblock
