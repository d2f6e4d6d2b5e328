#pragma once

#include "core/broadcast/filling/closer.h"
#include "core/broadcast/gaps.h"
#include "core/broadcast/planning/breaks.h"
#include "core/broadcast/planning/period.h"

namespace hourblock {

/// Fills the rest of one gap in the referee's block: it sets the spots' time aside, finds programmes for
/// exactly the remainder, and then sets the spots down between them.
class GapPlanner {
public:
    GapPlanner(const Period& period, Referee& referee, Stock& stock, int block, int gap);

    Instant from() const { return m_to - m_free; }
    Instant to() const { return m_to; }

    /// Whether so many spots, of that length together, leave room for programmes between them: for the
    /// shortest when urgent, and otherwise for usual ones and the one whose turn it is.
    bool carries(int count, Duration length, bool urgent) const;

    /// Returns each play's refusal. The gap closes without those that were refused. Each call starts afresh.
    std::vector<Refusal> plan(const std::vector<Play>& plays);

    /// What the last plan left.
    Duration deadAir() { return range().free(); }
    const std::vector<const Cut*>& postponed() const { return m_postponed; }

private:
    struct Attempt;

    /// What becomes of the longest shows: they stay, unless that costs an urgent spot, or in any case; or
    /// they give way to shorter ones, which have more joins for spots and filler.
    enum class Shows : quint8 { StayUnlessUrgent, Stay, GiveWay };

    Gap range();
    int breaksFor(int count, Duration length) const;
    int touches();
    bool leadsInTurn() const { return 2 * m_free >= m_period.longestGap; }
    bool barShowsLike(Duration length);
    std::vector<Refusal> planWith(const std::vector<Play>& plays, Shows shows);
    bool makeWay(const Lineup& lineup, const std::vector<Play>& spots, const std::vector<Refusal>& refusals);
    bool layProgrammes(const std::vector<const Cut*>& programmes, int sweeps);
    Attempt laySpots(const std::vector<Play>& spots);
    std::vector<Refusal> lay(const std::vector<const Cut*>& ordered, const std::vector<Play>& spots);

    const Period& m_period;
    const Rules& m_rules;
    Referee& m_referee;
    int m_block;
    int m_gap;
    Block m_before;
    Duration m_free;
    Instant m_to;
    Closer m_untouched;
    std::optional<Closer> m_closer; ///< Learns from one plan's refusals.
    const Cut* m_lead;
    Shows m_shows = Shows::StayUnlessUrgent;
    std::vector<const Cut*> m_postponed;
};

} // namespace hourblock
