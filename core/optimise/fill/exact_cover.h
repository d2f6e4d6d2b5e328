#pragma once

#include "core/optimise/optimise.h"

#include <span>

namespace hourblock::optimise {

/// Chooses among subsets of up to 64 things so that each thing is in exactly one, within a budget.
class ExactCover {
public:
    static constexpr int kMostThings = 64;

    struct Subset {
        std::uint64_t things = 0;
        Size cost = 0;
        int id = 0;
    };

    /// Takes the ids of a cover, and returns true to end the search.
    using Visit = std::function<bool(std::span<const int> ids)>;

    /// The search gives up after about `allowance` of work.
    ExactCover(Visit visit, std::int64_t allowance) : m_visit(std::move(visit)), m_allowance(allowance) {}

    /// True when `visit` ended it.
    bool search(int things, std::vector<Subset> subsets, Size budget);

    std::int64_t worked() const { return m_worked; }

private:
    bool extend(std::uint64_t uncovered, std::size_t first, Size budget);

    Visit m_visit;
    std::int64_t m_allowance;
    std::int64_t m_worked = 0;
    std::vector<Subset> m_stack; ///< For each level, the subsets that are still possible.
    std::vector<int> m_chosen;
};

} // namespace hourblock::optimise
