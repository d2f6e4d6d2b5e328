#include "tests/support/auditor.h"

#include "core/plan/ledger/ledger.h"
#include "tests/support/studio.h"

namespace hourblock::test {
namespace {

using namespace std::chrono_literals;

struct Count {
    std::map<QDate, qint64> plays;
    qint64 scheduled = 0;
    qint64 missed = 0;
    QString fault;
};

bool isCopyOn(const Copy& copy, QDate day) {
    return (copy.from.isNull() || copy.from <= day) && (copy.to.isNull() || day <= copy.to);
}

bool runsOn(const Order& order, QDate day) {
    return order.booking.allowsDay(day) && (order.cancelled.isNull() || day < order.cancelled);
}

std::map<QString, Count> countPlays(const Schedule& log, Instant now) {
    const Timeline timeline(log.settings);
    std::map<QString, Count> counts;
    for (const Airing& airing : runningOrder(log)) {
        if (airing.entry->order.isEmpty() || airing.entry->continues()) {
            continue;
        }
        Count& count = counts[airing.entry->order];
        const QList<Entry>& spots = airing.item->entries;
        const bool isPair = airing.entry->half != Half::None;
        if (isPair && (spots.size() < 2 || spots.first().order != airing.entry->order ||
                       spots.last().order != airing.entry->order)) {
            count.fault = "half a pair";
        }
        if (isPair && airing.entryIndex > 0) {
            continue;
        }
        const WallTime wall = timeline.wall(airing.start);
        const bool missed = std::ranges::any_of(log.missed, [&](Instant start) {
            return start == airing.start ||
                   (isPair && start + spots.last().duration == airing.start + airing.item->duration());
        });
        ++(missed ? count.missed : count.scheduled);
        count.plays[wall.date.addDays(-airing.entry->daysMoved)] += missed ? 0 : 1;
        if (timeline.blockStart(airing.place.block) >= now &&
            log.blocks[airing.place.block].lockedCount() == 0) {
            const Order* order = findOrder(log.plan.orders, airing.entry->order);
            const auto isIt = [&](const Copy& copy) {
                return copy.cut->id == airing.cut->id && isCopyOn(copy, wall.date);
            };
            if (order == nullptr || !runsOn(*order, wall.date) || !order->booking.allowsHour(wall.hour()) ||
                std::ranges::none_of(order->spots, isIt) ||
                isPair != (order->position == Position::Bookend) ||
                (!order->show.isEmpty() && order->show != log.blocks[airing.place.block].clock)) {
                count.fault = "outside its terms at " + timeline.iso(airing.start);
            }
        }
    }
    return counts;
}

/// With room, each planned day to come has its plays, and nothing stays short while there is such a day.
QString whyShortWithRoom(const Order& order, Count& count, const plan::Account& said, QDate today,
                         QDate lastPlanned) {
    bool hasDay = false;
    for (QDate day = today; day <= std::max(lastPlanned, order.booking.to); day = day.addDays(1)) {
        const auto spots =
            std::ranges::count_if(order.spots, [day](const Copy& copy) { return isCopyOn(copy, day); });
        if (runsOn(order, day) && (order.position == Position::Bookend ? spots != 2 : spots == 0)) {
            return {};
        }
        if (runsOn(order, day) && day > today && day <= lastPlanned) {
            hasDay = true;
            if (order.per == Per::Day && count.plays[day] + order.takenOut.count(day) < order.plays) {
                return "too few on " + day.toString(Qt::ISODate);
            }
        }
    }
    return hasDay && said.shortPlays > order.takenOut.size() ? "short with room" : "";
}

} // namespace

const Order& Auditor::Books::on(QDate day) const {
    const auto next = terms.upper_bound(day);
    return (next == terms.begin() ? next : std::prev(next))->second;
}

std::pair<qint64, qint64> Auditor::Books::leastAndMostBooked(QDate lastPlanned) const {
    const Order& now = terms.rbegin()->second;
    if (now.per == Per::Flight) {
        if (now.cancelled.isNull()) {
            return {now.plays, now.plays};
        }
        return {bookedWhenCancelled.value_or(0),
                bookedWhenCancelled.value_or(std::numeric_limits<int>::max())};
    }
    const int length = now.per == Per::Day ? 1 : 7;
    const QDate first = terms.begin()->second.booking.from;
    const QDate last =
        now.booking.to.isValid() ? std::max(now.booking.to, terms.rbegin()->first) : lastPlanned;
    std::pair<qint64, qint64> booked;
    for (QDate start = first.addDays(length == 1 ? 0 : 1 - first.dayOfWeek()); start <= last;
         start = start.addDays(length)) {
        int least = on(start).plays;
        int most = 0;
        for (QDate day = start; day < start.addDays(length); day = day.addDays(1)) {
            const Order& order = on(day);
            const bool cutShort = order.booking.allowsDay(day) && (!runsOn(order, day) || day > last);
            const bool otherDays = order.booking.weekdays != on(start).booking.weekdays;
            least = cutShort || otherDays ? 0 : std::min(least, order.plays);
            most = most > 0 || runsOn(order, day) ? std::max(most, order.plays) : 0;
        }
        booked = {booked.first + std::min(least, most), booked.second + most};
    }
    return booked;
}

QString Auditor::faultIn(const Station& station, Instant now) {
    Schedule log = *logOf(station);
    const plan::Context context(log, station.library, now);
    const plan::Ledger ledger(context);
    const QDate today = context.timeline.wall(now).date;
    const QDate lastPlanned = context.timeline.wall(context.top(plannedCount(log)) - 1ms).date;
    std::map<QString, Count> counts = countPlays(log, now);
    // A booking that was undone leaves its id to the next.
    std::erase_if(m_books,
                  [&](const auto& books) { return findOrder(log.plan.orders, books.first) == nullptr; });
    for (const Order& order : std::as_const(log.plan.orders)) {
        Books& books = m_books[order.id];
        books.terms[today] = order;
        books.bookedWhenCancelled = order.cancelled.isValid() ? books.bookedWhenCancelled : std::nullopt;
        Count& count = counts[order.id];
        const plan::Account said = ledger.accountOf(order);
        const auto [least, most] = books.leastAndMostBooked(lastPlanned);
        qint64 standing = 0;
        for (const auto& [day, plays] : count.plays) {
            standing += day < order.cancelled ? plays : 0;
        }
        const qint64 listed = std::ranges::count(std::as_const(log.unplaced), order.id, &Unplaced::order);
        const QDate end = order.cancelled.isValid() ? order.cancelled.addDays(-1) : order.booking.to;
        const std::array faults{
            std::pair(!count.fault.isEmpty(), count.fault),
            std::pair(said.booked + said.bonus != said.scheduled + said.shortPlays + said.toCome,
                      QString("out of balance")),
            std::pair(said.scheduled != count.scheduled || said.missed != count.missed,
                      QString("miscounted")),
            std::pair(said.booked < least || said.booked > most,
                      QString("booked is not %1 to %2").arg(least).arg(most)),
            std::pair(order.per == Per::Flight &&
                          said.booked < std::min<qint64>(standing - said.bonus, order.plays),
                      QString("fewer booked than stand")),
            std::pair(said.shortPlays > listed && said.reason.isEmpty(), QString("short, and not listed")),
            std::pair(said.toCome > 0 && end.isValid() && end <= lastPlanned,
                      QString("to come, with no day left")),
            std::pair(m_roomy, whyShortWithRoom(order, count, said, today, lastPlanned))};
        for (const auto& [holds, fault] : faults) {
            if (holds && !fault.isEmpty()) {
                return QString("%1: %2; it says %3 booked, %4 bonus, %5 scheduled, %6 short (%7 listed), %8 "
                               "to come")
                    .arg(order.id, fault)
                    .arg(said.booked)
                    .arg(said.bonus)
                    .arg(said.scheduled)
                    .arg(said.shortPlays)
                    .arg(listed)
                    .arg(said.toCome);
            }
        }
        if (order.per == Per::Flight && order.cancelled.isValid()) {
            books.bookedWhenCancelled = said.booked;
        }
    }
    return {};
}

Order anyOrder(const QString& id, packing::Random& random, QDate today) {
    const QDate first = today.addDays(random.between(1, 3));
    Order made = order(id, random.between(1, 4) * 15s, 1, {first, first.addDays(random.between(0, 13))});
    made.per = static_cast<Per>(random.below(3));
    made.plays = static_cast<int>(random.between(1, made.per == Per::Day ? 4 : 20));
    made.booking.to = made.per != Per::Flight && random.chance(0.15) ? QDate() : made.booking.to;
    made.booking.hours =
        random.chance(0.4) ? hoursFrom(6, static_cast<int>(random.between(10, 20))) : Booking::kAllHours;
    made.priority = static_cast<int>(random.below(2));
    return made;
}

QString amendAtRandom(Order& order, packing::Random& random, QDate today) {
    Booking& booking = order.booking;
    const QDate soon = today.addDays(random.between(0, 3));
    if (order.cancelled.isValid() || (booking.to.isValid() && booking.to <= today)) {
        return "nothing";
    }
    switch (random.below(7)) {
    case 0:
        order.plays = static_cast<int>(
            random.between(std::max(order.plays - 4, 1), order.plays + (order.per == Per::Day ? 1 : 8)));
        return "plays";
    case 1:
        booking.hours =
            std::array{Booking::kAllHours, hoursFrom(6, 10), hoursFrom(12, 19)}.at(random.below(3));
        return "hours";
    case 2:
        booking.weekdays = std::array<quint8, 3>{0x7F, 0x1F, 0x78}.at(random.below(3));
        return "days";
    case 3:
        booking.to = std::max(booking.from, today).addDays(random.between(0, 10));
        return "last day";
    case 4:
        order.cancelled = soon;
        return "cancelled";
    case 5:
        order.spots.last().share = static_cast<int>(random.between(1, 3));
        order.spots.last().to = random.chance(0.3) ? std::max(soon, order.spots.last().from) : QDate();
        return "the spot's share and last day";
    default:
        Cut next = order.firstSpot();
        next.id = kNoCut;
        next.title += QString::number(order.spots.size());
        next.cart = next.cart.isEmpty() ? QString() : next.title;
        next.file = next.file.isEmpty() ? QString() : u'/' + next.title + ".wav";
        order.spots.last().to = random.chance(0.7) ? soon.addDays(-1) : QDate();
        order.spots.append({next, soon});
        return "copy";
    }
}

} // namespace hourblock::test
