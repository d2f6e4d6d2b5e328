#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// What an order's plays are counted in. A week starts on Monday.
enum class Per : quint8 { Flight, Day, Week };

/// Where in its break a spot must be.
enum class Position : quint8 { Any, First, Last };

/// A promise of plays.
struct Order {
    QString id;
    QList<Shared<Cut>> spots; ///< They take turns. One at least; a programme may be ordered too.
    int plays = 1;
    Per per = Per::Flight;
    Booking booking;
    int priority = 0; ///< Higher wins when time runs out.
    Position position = Position::Any;
    QDate cancelled; ///< The first day without plays, or null.

    bool operator==(const Order&) const = default;
};

const Order* findOrder(const QList<Order>& orders, const QString& id);

/// The hours in which it may still air: its booking, up to its cancellation.
Booking liveBooking(const Order& order);

/// "Harbour Motors: Spring offer", or the title alone where that says it all.
QString orderTitle(const Order& order);

/// Ids of the form "#7" that none of the orders has, for orders that bring none.
class OrderIds {
public:
    explicit OrderIds(const QList<Order>& orders);
    QString next() { return u'#' + QString::number(++m_last); }

private:
    qint64 m_last = 0;
};

/// The words that files and JSON use; empty for the default. Never translated.
QString perName(Per per);
QString positionName(Position position);

} // namespace hourblock
