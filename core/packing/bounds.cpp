#include "core/packing/bounds.h"

#include <algorithm>
#include <cstdlib>

namespace hourblock::packing {
namespace {

int leadOf(Item item) {
    return item.colour == Colour::Black ? 1 : -1;
}

} // namespace

int sizeBound(const Instance& instance) {
    RunningBounds bounds(instance.capacity);
    for (const Item item : instance.items) {
        bounds.add(item);
    }
    return bounds.lb1();
}

Segment runBound(std::span<const Item> items) {
    // The best segment lies between the prefixes where black's lead is lowest and highest.
    int lead = 0;
    int lowest = 0;
    int highest = 0;
    int lowestAt = 0;
    int highestAt = 0;
    for (int length = 1; length <= std::ssize(items); ++length) {
        lead += leadOf(items[length - 1]);
        if (lead < lowest) {
            lowest = lead;
            lowestAt = length;
        } else if (lead > highest) {
            highest = lead;
            highestAt = length;
        }
    }
    return {.bound = highest - lowest,
            .first = std::min(lowestAt, highestAt),
            .end = std::max(lowestAt, highestAt),
            .colour = highestAt > lowestAt ? Colour::Black : Colour::White};
}

int balanceBound(std::span<const Item> items) {
    int lead = 0;
    for (const Item item : items) {
        lead += leadOf(item);
    }
    return std::abs(lead);
}

void RunningBounds::add(Item item) {
    m_total += item.size;
    m_lead += leadOf(item);
    m_lowestLead = std::min(m_lowestLead, m_lead);
    m_highestLead = std::max(m_highestLead, m_lead);
}

int RunningBounds::lb1() const {
    return m_total == 0 ? 0 : static_cast<int>((m_total + m_capacity - 1) / m_capacity);
}

int RunningBounds::lb2() const {
    return m_highestLead - m_lowestLead;
}

} // namespace hourblock::packing
