#include "core/packing/index/max_tree.h"

namespace hourblock::packing {
namespace {

constexpr unsigned kWidth = Maxima().size();

} // namespace

int MaxTree::firstAtLeast(std::int32_t value) const {
    if (m_max < value) {
        return -1;
    }
    return withLanes(m_instructions, [this, value](auto lanes) {
        int position = 0;
        for (auto level = m_levels.rbegin(); level != m_levels.rend(); ++level) {
            position = position * kWidth + lanes.firstAtLeast((*level)[position], value);
        }
        return position;
    });
}

void MaxTree::set(int position, std::int32_t value) {
    if (position >= m_positions) {
        growTo(position);
    }
    m_max = withLanes(m_instructions, [this, position, value](auto lanes) {
        unsigned at = position;
        std::int32_t most = value;
        for (std::vector<Maxima>& level : m_levels) {
            most = lanes.replace(level[at / kWidth], at % kWidth, most);
            at /= kWidth;
        }
        return most;
    });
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
