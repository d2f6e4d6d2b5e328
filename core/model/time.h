#pragma once

#include <QDate>

#include <chrono>
#include <vector>

namespace hourblock {

using Duration = std::chrono::milliseconds;

/// A moment on air, free of any zone. Timeline turns it into local time.
using Instant = std::chrono::sys_time<Duration>;

/// From one moment up to but without another.
struct Interval {
    Instant from;
    Instant to;

    bool contains(Instant at) const { return from <= at && at < to; }
    bool overlaps(Interval other) const { return from < other.to && other.from < to; }
    bool operator==(const Interval&) const = default;
};

/// In order, with those joined that touch or overlap.
std::vector<Interval> merged(std::vector<Interval> intervals);

/// What the clock on the wall shows.
struct WallTime {
    QDate date;
    Duration time{}; ///< Past midnight.

    int hour() const { return static_cast<int>(time / std::chrono::hours(1)); }
    Duration pastHour() const { return time % std::chrono::hours(1); }
};

} // namespace hourblock
