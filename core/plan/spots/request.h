#pragma once

#include "core/model/order.h"

#include <vector>

namespace hourblock::plan {

/// The days in which an order's plays are counted together: one, a week, or its flight.
struct Period {
    QDate first;
    QDate last;

    bool contains(QDate day) const { return day >= first && day <= last; }
};

/// Plays of one order that are to be placed within one period.
struct Request {
    struct Day {
        QDate date;
        int due = 0;       ///< Its even share of the plays.
        double weight = 1; ///< Below 1 where only some of its hours are planned.
    };

    const Order* order = nullptr;
    Period period;
    std::vector<Day> days; ///< Those that may take a play, ascending.
    int missing = 0;
    int had = 0;  ///< What they hold already.
    int turn = 0; ///< How many plays the order has so far, for its programmes to take turns.

    std::vector<int> homes;   ///< Blocks that held such a play, and should again.
    std::vector<int> barred;  ///< Blocks that the referee took such a play from.
    bool late = false;        ///< The schedule's online algorithm chooses the breaks.
    bool onlyChanged = false; ///< It may take what is free in blocks that change anyway, and no more.
    bool makeGood = false;

    QString reason; ///< Why plays are still missing.
    QDate shortOn;  ///< The day under which they are listed.

    /// Such plays take what the others of their priority leave.
    bool goesLast() const { return makeGood || onlyChanged; }
};

} // namespace hourblock::plan
