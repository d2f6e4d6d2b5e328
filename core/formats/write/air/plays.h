#pragma once

#include "core/formats/write/job.h"

#include <vector>

namespace hourblock {

/// One unbroken stretch of one cut on air. It points into the schedule that it came from.
struct Play {
    const Cut* cut = nullptr;
    const Item* item = nullptr;
    int block = 0; ///< The one in which it starts.
    Instant start;
    Duration length{};
    Duration cueIn{};       ///< How far into the cut it starts.
    Duration wholeLength{}; ///< Of the cut, of which this may be a part.

    Instant end() const { return start + length; }
    bool isPart() const { return length != wholeLength; }
    bool isCommercial() const { return item->kind == Kind::Commercial; }
};

/// Every play in airing order. The parts of a programme that runs on are one play where they touch.
std::vector<Play> allPlays(const Schedule& schedule);

/// Those that start on the job's days.
std::vector<Play> chosenPlays(const Job& job);

/// To the nearest second, halves upwards, so that two instants whole seconds apart stay so. Take a length as
/// the difference of two rounded instants, and rounding never accumulates.
Instant nearestSecond(Instant instant);

/// "Artist - Title", or the title alone.
QString displayText(const Cut& cut);

} // namespace hourblock
