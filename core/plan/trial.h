#pragma once

#include "core/model/progress.h"
#include "core/model/station.h"

namespace hourblock::plan {

/// What booking an order would come to.
struct Trial {
    Order order; ///< With the id that it was tried under, on which its day shares depend.
    int fit = 0;
    int shortPlays = 0;
    QList<QDate> shortDays; ///< Ascending.
    QString reason;
    int moved = 0;     ///< Other spots that would air in another hour.
    int displaced = 0; ///< Other orders' plays that would be short because of it.

    QDate until; ///< The last day that was tried, if the order goes on after it.

    /// The days that were planned for the trial, where the log does not reach that far.
    Instant plannedFrom;
    int plannedDays = 0;

    bool allFit() const { return shortPlays == 0 && fit > 0; }
};

/// A trial plans no more days than these.
constexpr int kMostTrialDays = 35;

/// Books the order on a copy of the station, which must have a log, and then plans such of its days as are
/// not planned yet. Throws Error as mend() and planAhead() do.
Trial tryOrder(const Station& station, Order order, Instant now, const Progress& progress = {});

/// Other terms under which all of an order's plays fit, each of them tried.
struct Remedies {
    std::optional<Trial> fewerPlays;
    std::optional<Trial> widerHours;
    std::optional<Trial> higherPriority;
};

Remedies remediesFor(const Station& station, const Trial& trial, Instant now, const Progress& progress = {});

} // namespace hourblock::plan
