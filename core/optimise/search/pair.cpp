#include "core/optimise/search/pair.h"

namespace hourblock::optimise {

void Pair::merge(const Block& first, const Block& second, Dice& dice, bool mirrored) {
    interleave(first, second, dice);

    // Where the merged sequence itself alternates, it may be cut either way.
    const auto twins = std::ranges::adjacent_find(m_merged, {}, &Entry::colour);
    const int parity =
        twins == m_merged.end() ? dice.below(2) : static_cast<int>(twins - m_merged.begin()) % 2;

    m_choices.clear();
    const int count = static_cast<int>(m_merged.size());
    for (int couple = -parity; couple < count; couple += 2) {
        m_choices.push_back(couple);
        if (couple >= 0 && couple + 1 < count && m_merged[couple].colour != m_merged[couple + 1].colour) {
            m_merged[couple + 1].inFirst = m_merged[couple].inFirst;
        }
    }
    if (!mirrored && !m_choices.empty() && m_choices.size() <= kMostChoices + 1) {
        m_choices.pop_back();
    }
    if (m_choices.size() > kMostChoices) {
        for (int i = 0; i < kMostChoices; ++i) {
            std::swap(m_choices[i], m_choices[i + dice.below(m_choices.size() - i)]);
        }
        m_choices.resize(kMostChoices);
    }
}

void Pair::interleave(const Block& first, const Block& second, Dice& dice) {
    m_merged.resize(first.size() + second.size());
    auto one = first.begin();
    auto other = second.begin();
    for (Entry& entry : m_merged) {
        entry.inFirst = other == second.end() ||
                        (one != first.end() && (m_order == Order::Kept ? *one < *other : dice.oneIn(2)));
        entry.item = entry.inFirst ? *one++ : *other++;
        entry.colour = m_items[entry.item].colour;
    }
}

void Pair::divide(int division, Block& first, Block& second) const {
    first.clear();
    second.clear();
    for (int position = 0; position < std::ssize(m_merged); ++position) {
        bool inFirst = m_merged[position].inFirst;
        for (int bit = 0; bit < std::ssize(m_choices); ++bit) {
            if ((division >> bit & 1) != 0 &&
                (m_choices[bit] == position || m_choices[bit] == position - 1)) {
                inFirst = !inFirst;
            }
        }
        (inFirst ? first : second).push_back(m_merged[position].item);
    }
}

void shuffleBlock(Block& block, Dice& dice) {
    for (std::size_t i = 2; i < block.size(); ++i) {
        std::swap(block[i], block[i - 2 * static_cast<std::size_t>(dice.below(i / 2 + 1))]);
    }
    if (dice.oneIn(2)) {
        std::ranges::reverse(block);
    }
}

} // namespace hourblock::optimise
