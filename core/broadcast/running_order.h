#pragma once

#include "core/broadcast/schedule.h"

#include <vector>

namespace hourblock {

/// How far into its block each item starts.
std::vector<Duration> itemOffsets(const Block& block);

/// One cut on air. It points into the schedule that it came from.
struct Airing {
    const Cut* cut = nullptr;
    const Item* item = nullptr;
    Place place;
    int cutIndex = 0;
    Instant start;

    Instant end() const { return start + cut->duration; }
};

/// Every cut in airing order. A programme that runs on appears once for each block.
std::vector<Airing> runningOrder(const Schedule& schedule);

/// A cut's title; "Break · 5 spots" or "Sweep · 3 songs" for several.
QString itemTitle(const Item& item);

} // namespace hourblock
