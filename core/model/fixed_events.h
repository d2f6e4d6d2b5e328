#pragma once

#include "core/model/timeline.h"

#include <vector>

namespace hourblock {

/// One turn of a fixed event, or one part of a show that pauses for others.
struct DueEvent {
    const FixedEvent* event = nullptr;
    Instant start;
    Duration from{}; ///< How much of it aired before this part.
    Duration length{};

    Instant end() const { return start + length; }
};

/// When the events air, from `from` up to but without `to`, in order; one that began before `from` and is
/// still on air counts. A daily event airs once in an hour that the clocks repeat, and not in one they skip.
/// A daily show replaces the hourly events under it, or pauses for them. An event of fewer days pre-empts one
/// of more.
std::vector<DueEvent> dueEvents(const QList<FixedEvent>& events, const Timeline& timeline, Instant from,
                                Instant to);

/// A block that holds its fixed events and nothing else. An event that crosses its edge leaves a part in it.
Block emptyBlock(const QList<FixedEvent>& events, const Timeline& timeline, int index);

} // namespace hourblock
