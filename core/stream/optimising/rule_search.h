#pragma once

#include "core/optimise/search/pair.h"
#include "core/rules/referee.h"
#include "core/stream/optimising/hours.h"

namespace hourblock::inline stream {

/// The search under rules. It empties the last block by re-dividing pairs of blocks, and asks the referee
/// about every move, so the schedule is valid throughout.
///
/// The last block trades its items for lighter ones, and an item grows heavier while it stays there. Moves
/// between other blocks gather their free time, or merely stir them.
class RuleSearch {
public:
    RuleSearch(const Schedule& schedule, const Hours& hours, packing::Order order, quint64 seed, Instant now);

    /// The length of best().
    int blocks() const { return static_cast<int>(m_best.size()); }

    /// False when the last block holds something that cannot move.
    bool hopeful() const;

    /// Tries a few moves.
    void step();

    /// The blocks as they were when the schedule last became shorter.
    const Blocks& best() const { return m_best; }

private:
    using Ranking = std::vector<std::pair<qint64, int>>; ///< Divisions of m_pair by cost.

    bool lighten(int last, int partner);
    void swapAtRandom(int one, int other);
    std::vector<int> fittingDivisions(int one, int other, optimise::Pair::Totals& loads);
    bool takeCheapest(int one, int other, Ranking ranking);
    bool take(int one, int other, int division);
    void dropEmptyEnd();
    void resetWeights();

    const Hours& m_hours;
    packing::Order m_order;
    Referee m_referee;
    optimise::Dice m_dice;
    optimise::Pair m_pair;
    std::vector<std::vector<int>> m_loose; ///< By block.
    std::vector<int> m_open;               ///< The blocks that are not closed, ascending.
    std::vector<qint64> m_weights;         ///< By item.
    int m_failures = 0;
    Blocks m_best;
};

} // namespace hourblock::inline stream
