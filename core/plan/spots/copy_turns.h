#pragma once

#include "core/plan/spots/inventory.h"

namespace hourblock::plan {

/// The indexes of the order's spots that are valid on that day. A bookend has two or none.
std::vector<int> validCopy(const Order& order, QDate day);

/// Which of those is furthest behind its share, given how often each of the order's spots has aired.
int nextInTurn(const Order& order, const std::vector<int>& valid, const std::vector<int>& aired);

/// Which of those has the turn after so many plays.
int turnAt(const Order& order, const std::vector<int>& valid, int plays);

/// Which of those the cut is, or -1.
int copyOf(const Order& order, const std::vector<int>& valid, const Cut& cut);

/// Chooses the spot for each new play. Spots take turns by their shares, among the days that have the same
/// copy, so one that starts later has nothing to catch up.
class CopyTurns {
public:
    CopyTurns(const Context& context, Inventory& inventory) : m_context(context), m_inventory(inventory) {}

    /// Spots of the inventory that are in no break: the next in turn for each copy that these days have, in
    /// their order. Where spots have hours of their own, the others follow.
    std::vector<int> nextSpots(const Order& order, const std::vector<QDate>& days);

    void notePlaced(int spot);

    /// Deals the new plays' interchangeable cuts again, so that they take turns in airing order.
    void dealInAiringOrder();

private:
    int spotFor(const Order& order, int copy, int closing);
    std::vector<int> validFor(const Order& order, int breakIndex) const;
    const std::vector<Airing>& earlierPlays(const Order& order);
    std::vector<int>& airedOf(const Order& order, const std::vector<int>& valid);

    const Context& m_context;
    Inventory& m_inventory;
    std::optional<QHash<QString, std::vector<Airing>>>
        m_earlier; ///< The plays before the inventory's, by order.
    std::map<std::pair<const Order*, std::vector<int>>, std::vector<int>> m_aired;
    /// Spots that were made, by their copy and that of a bookend's second.
    std::map<std::tuple<const Order*, int, int>, int> m_unplaced;
    std::vector<int> m_new;
};

} // namespace hourblock::plan
