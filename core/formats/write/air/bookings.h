#pragma once

#include "core/model/schedule.h"

#include <QStringList>

namespace hourblock {

/// One spot of one advertiser: what was asked for, and what the schedule gives it.
struct SpotAccount {
    QString advertiser;
    QString title;
    Duration duration{};
    QString cart;
    qint64 booked =
        0; ///< Its orders' plays that are due in the schedule; without an order, how often it arrived.
    QList<Instant> times;
    QStringList reasons; ///< Why plays are missing, each reason once.

    qint64 missing() const { return std::max<qint64>(0, booked - times.size()); }
};

/// Every commercial that was booked or scheduled, by advertiser and then by title.
QList<SpotAccount> spotAccounts(const Schedule& schedule);

} // namespace hourblock
