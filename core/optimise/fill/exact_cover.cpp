#include "core/optimise/fill/exact_cover.h"

#include <algorithm>
#include <array>
#include <bit>

namespace hourblock::optimise {

bool ExactCover::search(int things, std::vector<Subset> subsets, Size budget) {
    m_stack = std::move(subsets);
    std::ranges::stable_sort(m_stack, {}, &Subset::cost);
    return extend(things == kMostThings ? ~std::uint64_t{0} : (std::uint64_t{1} << things) - 1, 0, budget);
}

bool ExactCover::extend(std::uint64_t uncovered, std::size_t first, Size budget) {
    if (uncovered == 0) {
        return m_visit(m_chosen);
    }
    const std::size_t end = m_stack.size();
    std::array<int, kMostThings> ways{};
    for (std::size_t index = first; index < end; ++index) {
        for (std::uint64_t rest = m_stack[index].things; rest != 0; rest &= rest - 1) {
            ++ways[std::countr_zero(rest)];
        }
    }
    int scarcest = std::countr_zero(uncovered);
    for (std::uint64_t rest = uncovered; rest != 0; rest &= rest - 1) {
        const int thing = std::countr_zero(rest);
        scarcest = ways[thing] < ways[scarcest] ? thing : scarcest;
    }
    m_worked += 60 + 10 * static_cast<std::int64_t>(end - first);

    for (std::size_t index = first; index < end && m_worked < m_allowance; ++index) {
        const Subset chosen = m_stack[index];
        if ((chosen.things >> scarcest & 1) == 0) {
            continue;
        }
        const Size left = budget - chosen.cost;
        std::uint64_t reached = chosen.things;
        std::size_t other = first;
        for (; other < end && m_stack[other].cost <= left; ++other) {
            if (const Subset subset = m_stack[other]; (subset.things & chosen.things) == 0) {
                m_stack.push_back(subset);
                reached |= subset.things;
            }
        }
        m_worked += 20 + 2 * static_cast<std::int64_t>(other - first);
        m_chosen.push_back(chosen.id);
        if (left >= 0 && reached == uncovered && extend(uncovered & ~chosen.things, end, left)) {
            return true;
        }
        m_chosen.pop_back();
        m_stack.resize(end);
    }
    return false;
}

} // namespace hourblock::optimise
