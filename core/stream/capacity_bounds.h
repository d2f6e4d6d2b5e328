#pragma once

#include "core/rules/ad_ledger.h"

// The bounds that the rules add. Each pours time into the earliest blocks as if it could be split at will,
// so it holds in any order, and can be kept up arrival by arrival.

namespace hourblock::inline stream {

/// The fewest blocks whose clock hours and dayparts allow so much ad time.
class AdCapBound {
public:
    /// The answer never passes `mostBlocks`, which stands for "at least this many".
    AdCapBound(const Schedule& schedule, const Timeline& timeline, int mostBlocks);

    void add(Duration adTime);
    int blocks() const;

private:
    AdLedger m_ledger;
    Instant m_start;
    Duration m_blockLength;
    Instant m_end;
    Instant m_level; ///< The schedule must last until then.
};

/// The fewest blocks that leave so much time between their fixed events.
class AirTimeBound {
public:
    explicit AirTimeBound(const Schedule& schedule) : m_schedule(schedule) {}

    void add(Duration time);
    int blocks() const { return m_blocks; }

private:
    const Schedule& m_schedule;
    int m_blocks = 0;
    Duration m_spare{};
};

} // namespace hourblock::inline stream
