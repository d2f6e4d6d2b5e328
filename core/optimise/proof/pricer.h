#pragma once

#include "core/optimise/lane.h"
#include "core/optimise/proof/block_finder.h"
#include "core/optimise/proof/remainder.h"

namespace hourblock::optimise {

/// A whole-number value for each lot, such that no valid block is worth more than `mostPerBlock`. That alone
/// proves a bound, wherever the values came from.
struct Valuation {
    std::vector<int> values;
    std::int64_t total = 0;
    std::int64_t mostPerBlock = 1;

    int bound() const { return total <= 0 ? 0 : static_cast<int>((total + mostPerBlock - 1) / mostPerBlock); }
    double strength() const { return static_cast<double>(total) / static_cast<double>(mostPerBlock); }
};

/// Turns a price for each lot, in blocks, into a valuation, and finds blocks that are worth more than one.
class Pricer {
public:
    /// Prices beyond this, either way, are cut off.
    static constexpr double kMostPrice = 2;

    struct Priced {
        Valuation valuation;
        std::vector<Pattern> blocks;
    };

    Pricer(const Catalogue& catalogue, Lane& lane);

    /// From now on only blocks count that a packing of the remainder could use, so a valuation says no more
    /// than whether its number of blocks is too few.
    void narrow(const Remainder& remainder);

    /// False when the instance is out of reach. Nothing may be priced then.
    bool usable() const { return m_finder.usable(); }

    Priced price(const std::vector<double>& prices);

    /// Some block with the first item left. It is empty when there is none, and absent
    /// when the search for one was broken off.
    std::optional<Pattern> anyBlock();

private:
    /// Leaves the best block found in `best`. False when there may be a better one.
    bool searchBest(int lot, BlockFinder::Search& search, std::int64_t allowance, Pattern& best);

    const Catalogue& m_catalogue;
    Lane& m_lane;
    BlockFinder m_finder;
    Remainder m_remainder;
};

} // namespace hourblock::optimise
