#pragma once

#include "core/packing/index/lanes.h"

#include <vector>

namespace hourblock::packing {

/// A growing row of numbers that finds the first one of at least a given value: a 16-way tree of maxima.
class MaxTree {
public:
    /// What a position holds until it is set. Nothing smaller may be stored.
    static constexpr std::int32_t kAbsent = -1;

    explicit MaxTree(Instructions instructions = fastestInstructions()) : m_instructions(instructions) {}

    std::int32_t max() const { return m_max; }

    /// The first position that holds `value` (not negative) or more, or -1.
    int firstAtLeast(std::int32_t value) const;

    void set(int position, std::int32_t value);

private:
    void growTo(int position);

    std::vector<std::vector<Maxima>> m_levels; ///< Leaves first.
    int m_positions = 0;
    std::int32_t m_max = kAbsent;
    Instructions m_instructions;
};

} // namespace hourblock::packing
