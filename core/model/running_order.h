#pragma once

#include "core/model/schedule.h"

#include <vector>

namespace hourblock {

/// How far into its block each item starts.
std::vector<Duration> itemOffsets(const Block& block);

/// An entry with its time. It points into the schedule that it came from.
struct Airing {
    const Entry* entry = nullptr;
    const Cut* cut = nullptr;
    const Item* item = nullptr;
    Place place;
    int entryIndex = 0;
    Instant start;
    Duration length{};  ///< Until the next one starts.
    Duration overlap{}; ///< How long it plays on under the next.

    Instant end() const { return start + length; }

    /// Where in its file it starts.
    Duration cueIn() const { return cut->details->cueIn + entry->from; }

    /// By its own length, which a writer may have changed by joining parts.
    bool isPart() const { return length + overlap != cut->playTime(); }
    bool isCommercial() const { return item->kind == Kind::Commercial; }

    /// Studio time: a live show, or a spot that is read.
    bool isLive() const { return item->live || cut->isReadLive(); }
};

/// Whether the as-run lacks the play that this airing begins. A bookend needs both its spots.
bool isMissedPlay(const Schedule& schedule, const Airing& airing);

/// Every entry in airing order, of the blocks from `first` up to but without `end`, or of all.
std::vector<Airing> runningOrder(const Schedule& schedule, int first = 0,
                                 int end = std::numeric_limits<int>::max());

/// A cut's title; "Break · 5 spots" or "Sweep · 3 songs" for several.
QString itemTitle(const Item& item);

} // namespace hourblock
