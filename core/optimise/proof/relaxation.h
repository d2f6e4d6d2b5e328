#pragma once

#include "core/optimise/proof/block_finder.h"
#include "core/optimise/proof/master.h"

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

/// Column generation for the linear relaxation over valid alternating blocks. Every round proves a bound.
class Relaxation {
public:
    /// `itemPrices` is a first guess at each item's share of a block.
    Relaxation(Catalogue catalogue, const std::vector<double>& itemPrices, Lane& lane);

    /// One round. False once more rounds cannot raise the lane's bound.
    bool advance();

    const Catalogue& catalogue() const { return m_catalogue; }

    /// The strongest so far. It has no values before the first round, or when the instance is out of reach.
    const Valuation& valuation() const { return m_best; }
    std::vector<double> itemPrices() const;

private:
    std::vector<Pattern> price(const std::vector<double>& prices);

    Catalogue m_catalogue;
    Lane& m_lane;
    BlockFinder m_finder;
    Master m_master;
    Valuation m_best;
    std::vector<double> m_centre; ///< The prices behind m_best.
};

/// Each item's share of the capacity.
std::vector<double> sizePrices(const Instance& instance);

} // namespace hourblock::optimise
