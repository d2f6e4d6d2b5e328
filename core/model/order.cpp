#include "core/model/order.h"

#include "core/model/digest.h"
#include "core/model/text.h"

#include <QLocale>

#include <algorithm>
#include <functional>

namespace hourblock {

const Order* findOrder(const QList<Order>& orders, const QString& id) {
    const auto found = std::ranges::find(orders, id, &Order::id);
    return found == orders.end() ? nullptr : &*found;
}

OrderVersion versionOf(const Order& order, Instant since) {
    Digest placing;
    placing.add(order.priority, order.position);
    for (const Copy& spot : order.spots) {
        const Booking& own = spot.cut->booking;
        placing.add(spot.cut->id, spot.cut->airTime(), spot.from, spot.to, spot.share, own.from, own.to,
                    own.hours, own.weekdays);
        if (spot.cut->source->gone) {
            placing.add(true);
        }
    }
    return {since, order.plays, order.per, order.booking, order.cancelled, placing.value()};
}

bool isRecorded(const Order& order) {
    if (order.history.isEmpty()) {
        return false;
    }
    const OrderVersion& last = order.history.last();
    OrderVersion current = versionOf(order, last.since);
    current.renews = last.renews;
    current.kept = last.kept;
    return current == last;
}

Instant renewedAt(const Order& order) {
    const auto last =
        std::find_if(order.history.rbegin(), order.history.rend(), std::mem_fn(&OrderVersion::renews));
    return last == order.history.rend() ? Instant::min() : last->since;
}

OrderVersion versionAt(const Order& order, Instant at) {
    const auto next = std::ranges::upper_bound(order.history, at, {}, &OrderVersion::since);
    return order.history.isEmpty() ? versionOf(order, at) : *(next - (next == order.history.begin() ? 0 : 1));
}

bool allows(const Order& order, const Cut& spot, WallTime wall) {
    const QDate day = order.booking.dayOf(wall);
    return allows(liveBooking(order), wall) && std::ranges::any_of(order.spots, [&](const Copy& copy) {
               return sameCut(*copy.cut, spot) && copy.isValidOn(day) && allows(copy.cut->booking, wall);
           });
}

QString whyNoCopy(const Order& order, QDate day) {
    const auto due = std::ranges::find_if(order.spots, [day](const Copy& spot) { return spot.isDueOn(day); });
    return due != order.spots.end()
               ? Text::tr("its file is gone (%1)").arg(due->cut->file)
               : Text::tr("none of its spots is valid on %1").arg(QLocale::c().toString(day, u"d MMM yyyy"));
}

QString orderTitle(const Order& order) {
    const Cut& spot = order.firstSpot();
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
