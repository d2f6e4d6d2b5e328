#pragma once

#include "core/optimise/optimise.h"

namespace hourblock::optimise {

/// Items that can stand in for each other.
struct Lot {
    Size size = 0;
    Colour colour = Colour::White;
    std::vector<int> items;

    int count() const { return static_cast<int>(items.size()); }
};

/// A block as the lots of its items, ascending. A lot may repeat.
using Pattern = std::vector<int>;

/// An instance as the proofs see it.
///
/// With order kept, each item is a lot, in arrival order. In free order a lot is one colour and size: white
/// first, large to small.
struct Catalogue {
    Catalogue(const Instance& instance, Order blockOrder);

    Pattern patternOf(const std::vector<int>& block) const;

    /// The blocks with items in place of lots, in airing order.
    Packing packingOf(const Instance& instance, const std::vector<Pattern>& patterns) const;

    /// For a block that is valid in free order: whether it is in the catalogue's.
    bool alternates(const Pattern& block) const;

    Size loadOf(const Pattern& block) const;
    std::vector<int> counts() const; ///< By lot.
    int lotCount() const { return static_cast<int>(lots.size()); }

    Size capacity;
    Order order;
    std::vector<Lot> lots;
    std::vector<int> lotOfItem;
};

/// The instance scaled down to at most this capacity, with sizes rounded down. Every block that fitted still
/// does, so its bounds hold for the original, and it has fewer lots.
Instance coarsened(Instance instance, Size capacity);

} // namespace hourblock::optimise
