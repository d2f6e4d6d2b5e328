#pragma once

#include <QDate>

#include <chrono>

namespace hourblock {

using Duration = std::chrono::milliseconds;

/// A moment on air, free of any zone. Timeline turns it into local time.
using Instant = std::chrono::sys_time<Duration>;

/// What the clock on the wall shows.
struct WallTime {
    QDate date;
    Duration time{}; ///< Past midnight.

    int hour() const { return static_cast<int>(time / std::chrono::hours(1)); }
    Duration pastHour() const { return time % std::chrono::hours(1); }
};

} // namespace hourblock
