#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <vector>

namespace hourblock::packing {

/// A growing row of numbers that finds the first one of at least a given value: a 16-way tree of maxima.
class MaxTree {
public:
    static constexpr std::int32_t kAbsent = -1;

    std::int32_t max() const { return m_max; }

    /// The first position that holds `value` (not negative) or more, or -1.
    int firstAtLeast(std::int32_t value) const {
        if (m_max < value) {
            return -1;
        }
        int position = 0;
        for (auto level = m_levels.rbegin(); level != m_levels.rend(); ++level) {
            const Node& node = (*level)[position];
            position = position * kWidth +
                       (std::ranges::find_if(node, [&](auto held) { return held >= value; }) - node.begin());
        }
        return position;
    }

    void set(int position, std::int32_t value) {
        while (m_levels.empty() || position >> (4 * m_levels.size()) != 0) {
            m_levels.emplace_back(1, emptyNode())[0][0] = m_max;
        }
        for (auto& level : m_levels) {
            if (position / kWidth >= std::ssize(level)) {
                level.resize(position / kWidth + 1, emptyNode());
            }
            Node& node = level[position / kWidth];
            node[position % kWidth] = value;
            value = std::ranges::max(node);
            position /= kWidth;
        }
        m_max = value;
    }

private:
    static constexpr int kWidth = 16;
    using Node = std::array<std::int32_t, kWidth>;

    static Node emptyNode() {
        Node node;
        node.fill(kAbsent);
        return node;
    }

    std::vector<std::vector<Node>> m_levels;
    std::int32_t m_max = kAbsent;
};

} // namespace hourblock::packing
