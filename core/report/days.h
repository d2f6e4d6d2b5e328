#pragma once

#include "core/model/timeline.h"

#include <algorithm>

namespace hourblock::report {

/// The local days that a report is about. A null end is open.
struct Days {
    QDate first;
    QDate last;

    bool isAll() const { return first.isNull() && last.isNull(); }
    bool contains(QDate day) const {
        return (first.isNull() || day >= first) && (last.isNull() || day <= last);
    }
    bool operator==(const Days&) const = default;
};

/// The schedule's blocks that start on those days: the first, and the one after the last.
inline std::pair<int, int> blocksOn(const Schedule& schedule, Days days) {
    const Timeline timeline(schedule.settings);
    const auto firstOn = [&](QDate day) {
        const Duration length = schedule.settings.blockLength;
        const Duration since = timeline.instantOf(day, QTime(0, 0)) - schedule.settings.start;
        return static_cast<int>(
            std::clamp<qint64>((since + length - Duration(1)) / length, 0, schedule.blocks.size()));
    };
    const int first = days.first.isValid() ? firstOn(days.first) : 0;
    const int end =
        days.last.isValid() ? firstOn(days.last.addDays(1)) : static_cast<int>(schedule.blocks.size());
    return {first, std::max(first, end)};
}

/// Whether a play that is short was due on those days. One that is listed without a day counts on all the
/// days of its order.
inline bool wasDueOn(const Unplaced& listed, const Booking& booking, Days days) {
    if (listed.day.isValid()) {
        return days.contains(listed.day);
    }
    return (days.last.isNull() || booking.from.isNull() || booking.from <= days.last) &&
           (days.first.isNull() || booking.to.isNull() || booking.to >= days.first);
}

} // namespace hourblock::report
