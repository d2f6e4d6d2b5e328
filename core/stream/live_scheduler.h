#pragma once

#include "core/stream/scheduler.h"

#include <span>

namespace hourblock::inline stream {

/// A Scheduler for a schedule that others edit between arrivals: it starts afresh only when they have.
class LiveScheduler {
public:
    /// Where each cut went, or nothing for one that is now listed as unplaced. `toCome` counts these cuts and
    /// those known to follow them; 0 for unknown.
    std::vector<std::optional<Place>> arrive(Schedule& schedule, std::span<const Cut> cuts, Instant now,
                                             const Progress& progress = {}, qsizetype toCome = 0);

private:
    std::optional<Scheduler> m_scheduler;
    std::optional<Schedule> m_asLeft;
};

} // namespace hourblock::inline stream
