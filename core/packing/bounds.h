#pragma once

#include "core/packing/item.h"

#include <span>

namespace hourblock::packing {

/// LB1: the total size over the capacity, rounded up. Holds in any order.
int sizeBound(const Instance& instance);

/// Items `first` up to but without `end`, in which one colour leads the other by `bound`.
struct Segment {
    int bound = 0;
    int first = 0;
    int end = 0;
    Colour colour = Colour::White;
};

/// LB2 with its witness. Holds when arrival order is kept.
Segment runBound(std::span<const Item> items);

/// LB3's witness: a largest set of items, ascending, of which no two can share a block. LB3 is its size.
/// Holds when arrival order is kept.
std::vector<int> conflictClique(const Instance& instance);

/// How far one colour outnumbers the other. Holds in any order.
int balanceBound(std::span<const Item> items);

/// LB1 and LB2 of a growing stream, in constant time an arrival.
class RunningBounds {
public:
    explicit RunningBounds(Size capacity) : m_capacity(capacity) {}

    void add(Item item);
    int lb1() const;
    int lb2() const;

private:
    Size m_capacity;
    Size m_total = 0;
    int m_lead = 0;
    int m_lowestLead = 0;
    int m_highestLead = 0;
};

} // namespace hourblock::packing
