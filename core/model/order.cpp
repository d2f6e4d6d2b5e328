#include "core/model/order.h"

#include <algorithm>

namespace hourblock {

const Order* findOrder(const QList<Order>& orders, const QString& id) {
    const auto found = std::ranges::find(orders, id, &Order::id);
    return found == orders.end() ? nullptr : &*found;
}

Booking liveBooking(const Order& order) {
    Booking booking = order.booking;
    if (order.cancelled.isValid() && (booking.to.isNull() || order.cancelled <= booking.to)) {
        booking.to = order.cancelled.addDays(-1);
    }
    return booking;
}

QString orderTitle(const Order& order) {
    const Cut& spot = *order.spots.first();
    return spot.advertiser.isEmpty() || spot.title.contains(spot.advertiser)
               ? spot.title
               : spot.advertiser + QLatin1String(": ") + spot.title;
}

OrderIds::OrderIds(const QList<Order>& orders) {
    for (const Order& order : orders) {
        if (order.id.startsWith(u'#')) {
            m_last = std::max<qint64>(m_last, QStringView(order.id).sliced(1).toInt());
        }
    }
}

QString perName(Per per) {
    if (per == Per::Flight) {
        return {};
    }
    return per == Per::Day ? QStringLiteral("day") : QStringLiteral("week");
}

QString positionName(Position position) {
    if (position == Position::Any) {
        return {};
    }
    return position == Position::First ? QStringLiteral("first") : QStringLiteral("last");
}

} // namespace hourblock
