#pragma once

#include "core/model/station.h"
#include "core/packing/random.h"

#include <map>

namespace hourblock::test {

/// Keeps books of its own on a log's orders, from the terms that it sees from day to day, and holds the
/// ledger's against them. It reads no order's history. Its orders must begin after the day on which they are
/// booked, unless they are flights.
class Auditor {
public:
    /// On a `roomy` station a play may be short only for a cause of its order's own.
    explicit Auditor(bool roomy) : m_roomy(roomy) {}

    /// To be called after every edit. Empty when all adds up.
    QString faultIn(const Station& station, Instant now);

private:
    struct Books {
        std::map<QDate, Order> terms; ///< By the day on which they were seen.
        std::optional<qint64> bookedWhenCancelled;

        const Order& on(QDate day) const;
        std::pair<qint64, qint64> leastAndMostBooked(QDate lastPlanned) const;
    };

    bool m_roomy;
    std::map<QString, Books> m_books;
};

/// A flight or an order by the day or week, from tomorrow or soon after; some have no end.
Order anyOrder(const QString& id, packing::Random& random, QDate today);

/// Changes one of its terms or its copy, and says which. New spots have no id yet.
QString amendAtRandom(Order& order, packing::Random& random, QDate today);

} // namespace hourblock::test
