#pragma once

#include "core/plan/ledger/ledger.h"

#include <functional>

namespace hourblock::plan {

/// What an order's terms promise for one of its days, weeks or flights, and what the log holds for it.
struct Promise {
    Period period;
    const OrderVersion* terms = nullptr; ///< On its last day.

    bool renews = false; ///< What earlier periods lack is not carried into it.

    int booked = 0;
    int ahead = 0;           ///< Of those, the share of hours that are still to be planned,
    int noCopy = 0;          ///< that of days to come on which no spot is valid,
    int notOwed = 0;         ///< and that of days before the order was entered or the log began.
    int dropped = 0;         ///< Beside them, the share of cancelled days.
    int lapsed = 0;          ///< Of those that are due, how many were dealt to no planned day.
    bool hadLapse = false;   ///< Otherwise those lost their days to new terms.
    bool lackedCopy = false; ///< On a day that has passed without a play.
    bool hasDayBeforeCancelling = false;

    int had = 0; ///< Entries, less those that were missed.
    int missed = 0;
    int takenOut = 0;
    int strays = 0;  ///< Locked entries from its cancellation on, which are not among `had`.
    int waiting = 0; ///< Of a flight: how many missed plays its later days have not made up.
    int openHad = 0;
    bool ending = true; ///< Each of its days has begun or passed.
    std::vector<Request::Day> openDays;
    std::vector<std::pair<QDate, int>> plannedWithoutCopy;
    QDate firstWithoutCopy;
    QDate firstAhead;

    /// On the days that were asked for.
    struct Part {
        qint64 booked = 0;
        qint64 ahead = 0;
        qint64 had = 0;
        qint64 missed = 0;
    } chosen;

    int due() const { return booked - ahead - noCopy - notOwed; }
};

/// Calls `take` for each of the order's periods in turn. Where it is counted by the day or week, its days end
/// at `horizon`, if that is not null.
void forEachPromise(const Ledger& ledger, const Order& order, Period chosen, QDate horizon,
                    const std::function<void(Promise&)>& take);

} // namespace hourblock::plan
