#include "core/packing/online/gap_packer.h"

namespace hourblock::packing {

GapPacker::GapPacker(Size capacity, int cells)
    : BasicPacker(capacity), m_cells(cells), m_candidates(cells + 1) {
    m_counts.values.fill(std::vector<int>(cells + 1));
    m_tightest.values.fill(std::vector<Opening>(cells + 1));
}

int GapPacker::choose(Item item) const {
    const std::optional<Opening> first = m_room[item.colour].tightest(static_cast<std::int32_t>(item.size));
    if (!first) {
        return blockCount();
    }
    const std::vector<int>& counts = m_counts[item.colour];
    const std::vector<Opening>& tightest = m_tightest[item.colour];
    std::size_t found = 0;
    m_candidates[found++] = *first;
    for (int cell = cellOf(first->room) + 1; cell <= m_cells; ++cell) {
        m_candidates[found] = tightest[cell];
        found += static_cast<std::size_t>(counts[cell] > 0);
    }
    return pick(item, std::span(m_candidates).first(found));
}

int GapPacker::chooseAmong(Item item, std::span<const int> allowed) const {
    std::vector<Opening> openings;
    openings.reserve(allowed.size());
    for (const int index : allowed) {
        openings.push_back({roomFor(item.colour, block(index)), index});
    }
    std::ranges::sort(openings);
    const auto others = std::ranges::unique(openings, {}, [this](Opening each) { return cellOf(each.room); });
    openings.erase(others.begin(), others.end());
    return openings.empty() ? blockCount() : pick(item, openings);
}

void GapPacker::changed(int index, BlockState before, BlockState after) {
    forEachOpening(before, [&](Colour colour, std::int32_t room) {
        const int cell = cellOf(room);
        m_room[colour].erase({room, index});
        --m_wanting[colour];
        if (--m_counts[colour][cell] > 0 && m_tightest[colour][cell].block == index) {
            m_tightest[colour][cell] = *m_room[colour].tightest(room);
        }
    });
    forEachOpening(after, [&](Colour colour, std::int32_t room) {
        const int cell = cellOf(room);
        const Opening opening{room, index};
        m_room[colour].insert(opening);
        ++m_wanting[colour];
        if (++m_counts[colour][cell] == 1 || opening < m_tightest[colour][cell]) {
            m_tightest[colour][cell] = opening;
        }
    });
}

} // namespace hourblock::packing
