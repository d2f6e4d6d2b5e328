#include "core/packing/index/max_tree.h"

namespace hourblock::packing {

int MaxTree::firstAtLeast(std::int32_t value) const {
    if (m_max < value) {
        return -1;
    }
    return withLanes(m_instructions, [this, value](auto lanes) { return firstAtLeast(lanes, value); });
}

void MaxTree::set(int position, std::int32_t value) {
    if (position >= m_positions) {
        growTo(position);
    }
    withLanes(m_instructions, [this, position, value](auto lanes) { replace(lanes, position, value); });
}

void MaxTree::growTo(int position) {
    Maxima empty;
    empty.fill(kAbsent);
    std::size_t nodes = position + 1;
    std::size_t level = 0;
    do {
        nodes = (nodes + kWidth - 1) / kWidth;
        if (level == m_levels.size()) {
            m_levels.emplace_back(1, empty)[0][0] = m_max;
        }
        m_levels[level++].resize(nodes, empty);
    } while (nodes > 1);
    m_positions = static_cast<int>(m_levels[0].size() * kWidth);
}

} // namespace hourblock::packing
