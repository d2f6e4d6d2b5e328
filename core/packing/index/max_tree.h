#pragma once

#include "core/packing/index/lanes.h"

#include <ranges>
#include <vector>

namespace hourblock::packing {

/// A growing row of numbers that finds the first one of at least a given value: a 16-way tree of maxima.
class MaxTree {
public:
    /// What a position holds until it is set. Nothing smaller may be stored.
    static constexpr std::int32_t kAbsent = -1;

    explicit MaxTree(Instructions instructions = fastestInstructions()) : m_instructions(instructions) {}

    std::int32_t max() const { return m_max; }

    /// The position must have been set or raised before.
    std::int32_t at(unsigned position) const { return m_levels[0][position / kWidth][position % kWidth]; }

    /// The first position that holds `value` (not negative) or more, or -1.
    int firstAtLeast(std::int32_t value) const;

    void set(int position, std::int32_t value);

    // The same for a caller that is inside withLanes() already.

    /// There must be one.
    template <typename Lanes>
    int firstAtLeast(Lanes lanes, std::int32_t value) const {
        unsigned position = 0;
        for (const std::vector<Maxima>& level : std::views::reverse(m_levels)) {
            position = position * kWidth + lanes.firstAtLeast(level[position], value);
        }
        return static_cast<int>(position);
    }

    /// The position must have been set or raised before.
    template <typename Lanes>
    void replace(Lanes lanes, unsigned position, std::int32_t value) {
        for (std::vector<Maxima>& level : m_levels) {
            value = lanes.replace(level[position / kWidth], position % kWidth, value);
            position /= kWidth;
        }
        m_max = value;
    }

    /// Sets a position that holds no more than `value`.
    template <typename Lanes>
    void raise(Lanes lanes, unsigned position, std::int32_t value) {
        if (static_cast<int>(position) >= m_positions) {
            growTo(static_cast<int>(position));
        }
        m_max = std::max(m_max, value);
        for (std::vector<Maxima>& level : m_levels) {
            lanes.raise(level[position / kWidth], position % kWidth, value);
            position /= kWidth;
        }
    }

    Instructions instructions() const { return m_instructions; }

private:
    static constexpr unsigned kWidth = Maxima().size();

    void growTo(int position);

    std::vector<std::vector<Maxima>> m_levels; ///< Leaves first.
    int m_positions = 0;
    std::int32_t m_max = kAbsent;
    Instructions m_instructions;
};

} // namespace hourblock::packing
