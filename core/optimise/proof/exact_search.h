#pragma once

#include "core/optimise/proof/relaxation.h"

#include <unordered_map>

namespace hourblock::optimise {

/// Tries every way of packing into as many blocks as the bound says: it finds one, or raises the bound.
///
/// Each level builds the block of the first item that is left. A valuation says how much that block must be
/// worth for the others to hold the rest, which rules nearly all of them out.
class ExactSearch {
public:
    /// The catalogue is the instance's own, and the valuation one of it.
    ExactSearch(const Instance& instance, const Catalogue& catalogue, Valuation valuation, Lane& lane);

    /// Goes on for about this much work, or until the run ends. Dead ends are remembered between calls.
    void run(std::int64_t work);

private:
    enum class Outcome : std::uint8_t { Packed, Impossible, BrokenOff };

    Outcome pack(int blocks);
    bool countsRuleOut(int blocks) const;
    std::int64_t worthLeft() const;
    std::vector<bool> itemsLeft() const;
    Packing packing() const;
    bool spend(std::int64_t work);

    const Instance& m_instance;
    const Catalogue& m_catalogue;
    Valuation m_valuation;
    Lane& m_lane;
    BlockFinder m_finder;
    std::vector<int> m_left; ///< By lot.
    std::vector<Pattern> m_chosen;
    std::unordered_map<std::vector<bool>, int> m_tooFew; ///< For a set of items, blocks that cannot hold it.
    std::int64_t m_allowance = 0;
};

} // namespace hourblock::optimise
