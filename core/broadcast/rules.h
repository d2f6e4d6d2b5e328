#pragma once

#include "core/broadcast/cut.h"

#include <optional>

namespace hourblock {

/// The most ad time in one part of each local day. A part that ends before it starts crosses midnight.
struct DaypartCap {
    int fromHour = 0;
    int toHour = 24; ///< Excluded.
    Duration limit{};

    bool operator==(const DaypartCap&) const = default;
};

/// The figures that a station sets. The default has every rule off: the paper's problem.
struct Rules {
    std::optional<Duration> maxSweep; ///< When set, programmes gather into sweeps of up to this length.
    std::optional<Duration> maxBreak; ///< When set, commercials gather into breaks.
    std::optional<Duration> maxAdsPerHour;
    QList<DaypartCap> daypartCaps;
    std::optional<Duration> advertiserSeparation; ///< Separations count from start to start.
    std::optional<Duration> artistSeparation;
    std::optional<Duration> titleSeparation;
    bool breaksApart = false;     ///< Two breaks never touch, even across the top of the hour.
    bool categoriesApart = false; ///< Two spots of one category never share a break.
    bool runOn = false;           ///< A programme longer than a block takes consecutive blocks.
    QList<Cut> fixedEvents;       ///< Each with Booking::fixed and Booking::at set.

    bool operator==(const Rules&) const = default;
};

} // namespace hourblock
