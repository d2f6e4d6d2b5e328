#pragma once

#include "core/broadcast/clock.h"

#include <vector>

namespace hourblock {

struct Occurrence {
    const Cut* event = nullptr;
    Instant start;

    Instant end() const { return start + event->duration; }
};

/// When the events air, from `from` up to but without `to`, in order; one that began before `from` and is
/// still on air counts. A daily event airs once in an hour that the clocks repeat, and not in one they skip.
std::vector<Occurrence> occurrences(const QList<Cut>& events, const Clock& clock, Instant from, Instant to);

/// A block that holds its fixed events and nothing else. An event that crosses its edge leaves a part in it.
Block emptyBlock(const QList<Cut>& events, const Clock& clock, int index);

} // namespace hourblock
