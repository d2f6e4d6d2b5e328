#include "core/model/order.h"

#include "core/model/digest.h"
#include "core/model/text.h"

#include <QLocale>

#include <algorithm>
#include <array>
#include <functional>

namespace hourblock {

const Order* findOrder(const QList<Order>& orders, const QString& id) {
    const auto found = std::ranges::find(orders, id, &Order::id);
    return found == orders.end() ? nullptr : &*found;
}

OrderVersion versionOf(const Order& order, Instant since) {
    Digest placing;
    placing.add(order.priority, order.position);
    if (!order.show.isEmpty()) {
        placing.add(order.show);
    }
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
    return allows(liveBooking(order), wall) && (!order.isBookend() || hasCopyOn(order, day)) &&
           std::ranges::any_of(order.spots, [&](const Copy& copy) {
               return sameCut(*copy.cut, spot) && copy.isValidOn(day) && allows(copy.cut->booking, wall);
           });
}

bool hasCopyOn(const Order& order, QDate day) {
    const auto valid =
        std::ranges::count_if(order.spots, [day](const Copy& spot) { return spot.isValidOn(day); });
    return order.isBookend() ? valid == 2 : valid > 0;
}

QString whyNoCopy(const Order& order, QDate day) {
    const auto isDue = [day](const Copy& spot) { return spot.isDueOn(day); };
    const auto gone = std::ranges::find_if(
        order.spots, [&](const Copy& spot) { return isDue(spot) && spot.cut->source->gone; });
    const auto due = std::ranges::count_if(order.spots, isDue);
    const QString date = QLocale::c().toString(day, u"d MMM yyyy");
    if (order.isBookend() && due != 0 && due != 2) {
        return Text::tr("a bookend needs two spots, and it has %1 on %2").arg(due).arg(date);
    }
    return gone != order.spots.end() ? Text::tr("its file is gone (%1)").arg(gone->cut->file)
                                     : Text::tr("none of its spots is valid on %1").arg(date);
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
    constexpr std::array kNames{"", "first", "last", "bookend"};
    return QLatin1String(kNames.at(static_cast<std::size_t>(position)));
}

} // namespace hourblock
