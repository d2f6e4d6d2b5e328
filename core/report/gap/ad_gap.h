#pragma once

#include "core/model/progress.h"
#include "core/report/days.h"

namespace hourblock::report {

/// The ad time that a planned schedule places on some days, against the most that is possible.
struct AdGap {
    qint64 spots = 0;
    qint64 due = 0; ///< Those, and the plays that are listed as short.
    Duration placed{};

    /// No log with the same hours, clocks, rules and due plays has more, given the hours that have aired.
    Duration bound{};

    /// No more of the short plays than these can join the spots, however those move.
    qint64 mostFurther = 0;

    bool operator==(const AdGap&) const = default;
};

AdGap adGapOf(const Schedule& schedule, const QList<Cut>& library, Days days, Instant now,
              const Progress& progress = {});

/// "1,412 of 1,418 spots".
QString spotsInWords(const AdGap& gap);

/// "At most 2 more could fit", "No more can fit", "All are placed".
QString verdictInWords(const AdGap& gap);

} // namespace hourblock::report
