#pragma once

#include "core/report/days.h"

namespace hourblock::report {

/// How far one order's promise is kept: booked + bonus = scheduled + unplaced + toCome.
struct Delivery {
    qint64 booked = 0;
    qint64 scheduled = 0; ///< In the log, aired or not. A missed play no longer counts.
    qint64 aired = 0;     ///< Only what the as-run confirms.
    qint64 missed = 0;
    qint64 unplaced = 0; ///< Short.
    qint64 toCome = 0;   ///< Owed in days that are not planned.
    qint64 bonus = 0;    ///< Beyond what is booked.
    QString reason;      ///< Why plays are short, or else where those to come are.

    bool operator==(const Delivery&) const = default;
};

/// One for each of the schedule's orders, in their order. A play belongs to its order's day, so the small
/// hours of "Sat 20-03" count on Saturday.
QList<Delivery> deliveriesOf(const Schedule& schedule, Days days, Instant now);

} // namespace hourblock::report
