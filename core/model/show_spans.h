#pragma once

#include "core/model/timeline.h"

// A show's slot may run past the top of the hour, and then covers the slots of the next clock.

namespace hourblock {

constexpr Duration kLongestShowSlot = std::chrono::hours(12);

/// How far from the top of its hour the clock's shows may reach, of those that start at `from` or later.
Duration reachOf(const Clock& clock, Duration from = {});

/// The end of the last block that the shows which start in `time` reach into; `time.to` if none leaves it.
Instant endOfShows(const Schedule& schedule, const Timeline& timeline, Interval time);

/// Whether a show of an earlier hour may reach into the block that starts then.
bool mayBeCovered(const Schedule& schedule, const Timeline& timeline, Instant top);

/// Whether a clock's slot of this name takes the show.
bool isShowOf(const Cut& cut, const QString& name);

} // namespace hourblock
