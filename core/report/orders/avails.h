#pragma once

#include "core/model/progress.h"
#include "core/report/days.h"

#include <array>

namespace hourblock::report {

/// The ad time of one block.
struct Avail {
    Instant start;
    bool planned = false;
    Duration sold{}; ///< Where it is not planned, its share of what the booked orders will want.
    Duration free{};
    bool ended = false;
};

/// Gives open ends their defaults: from today, or the log's first day if that is later, for a year. Throws
/// Error for more than two years.
Days availDays(const Schedule& log, Days days, Instant now);

/// For each block that starts on those days, which have both ends. Blocks that are not planned are framed by
/// their clocks as the planner would frame them. Time that has aired or is locked is not free.
std::vector<Avail> availsOf(const Schedule& log, const QList<Cut>& library, Days days, Instant now,
                            const Progress& progress = {});

struct AvailDay {
    static constexpr int kHours = 24;

    struct Hour {
        Duration sold{};
        Duration free{};
        bool toAir = false;

        /// One that has aired, or has no break, is not sold out: it has nothing to sell.
        bool sells() const { return toAir && sold + free > Duration::zero(); }
    };

    QDate date;
    bool planned = true; ///< All of it.
    Duration sold{};
    Duration free{};
    std::array<Hour, kHours> hours;
};

QList<AvailDay> availsByDay(const std::vector<Avail>& avails, const Timeline& timeline);

/// Whole minutes, rounded down; "<1" for a rest that a short spot could still take.
QString minutesInWords(Duration free);

} // namespace hourblock::report
