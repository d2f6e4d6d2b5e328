#pragma once

#include "core/broadcast/filling/closer.h"
#include "core/broadcast/gaps.h"
#include "core/broadcast/planning/period.h"

namespace hourblock {

/// Fills the rest of one gap in the referee's block: it sets the spots' time aside, finds programmes for
/// exactly the remainder, and then sets the spots down between them.
class GapPlanner {
public:
    GapPlanner(const Period& period, Referee& referee, Stock& stock, int block, int gap);

    Instant from() const { return m_to - m_free; }
    Instant to() const { return m_to; }

    /// Whether so many plays, of that length together, leave room for programmes between them.
    bool carries(int count, Duration length) const;

    /// Returns each play's refusal. The gap closes without those that were refused.
    std::vector<Refusal> plan(const std::vector<const Cut*>& plays);

private:
    struct Attempt;

    Gap range();
    int breaksFor(int count, Duration length) const;
    int touches();
    bool layProgrammes(const std::vector<const Cut*>& programmes, int sweeps);
    Attempt laySpots(const std::vector<const Cut*>& spots);
    std::vector<Refusal> lay(const std::vector<const Cut*>& ordered, const std::vector<const Cut*>& spots);

    const Period& m_period;
    const Rules& m_rules;
    Referee& m_referee;
    int m_block;
    int m_gap;
    Block m_before;
    Duration m_free;
    Instant m_to;
    Closer m_closer;
};

} // namespace hourblock
