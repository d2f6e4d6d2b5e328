#include "core/plan/trial.h"

#include "core/model/timeline.h"
#include "core/plan/changes.h"
#include "core/plan/ledger/ledger.h"
#include "core/plan/mend.h"
#include "core/plan/plan.h"

#include <set>

namespace hourblock::plan {
namespace {

constexpr int kOpenEndDays = 7;

qsizetype shortPlaysBeside(const Station& station, const QString& order) {
    return std::ranges::count_if(logOf(station)->unplaced, [&](const Unplaced& listed) {
        return !listed.order.isEmpty() && listed.order != order;
    });
}

void chooseDaysToPlan(Trial& trial, const Schedule& log, Instant now) {
    const Timeline timeline(log.settings);
    const Booking booking = liveBooking(trial.order);
    Instant from = nextStart(log, now);
    const QDate next = timeline.wall(from).date;
    const bool beginsLater = booking.from.isValid() && booking.from >= next;
    if (booking.from.isValid() && booking.from > next) {
        from = timeline.instantOf(booking.from, QTime(0, 0));
        from = log.blocks.isEmpty() ? from : timeline.blockStart(timeline.blockAt(from));
    }
    const WallTime first = timeline.wall(from);
    qint64 days = 0;
    if (booking.to.isValid()) {
        const Instant end = timeline.instantOf(booking.to.addDays(1), QTime(booking.overnight, 0));
        days = end <= from ? 0 : first.date.daysTo(timeline.wall(end - first.time - Duration(1)).date) + 1;
    } else if (beginsLater || plannedCount(log) <= std::max(timeline.blockAt(now), 0)) {
        days = kOpenEndDays;
    }
    trial.plannedFrom = from;
    trial.plannedDays = static_cast<int>(std::clamp<qint64>(days, 0, kMostTrialDays));
    if (booking.to.isNull() || days > kMostTrialDays) {
        trial.until = timeline.wall(daysLater(timeline, from, trial.plannedDays) - Duration(1)).date;
    }
}

/// The days that are short are those that have fewer plays than their share.
void countPlaysOf(Trial& trial, const Context& context) {
    const Order& order = *findOrder(context.schedule.plan.orders, trial.order.id);
    std::map<QDate, int> plays;
    for (int block = context.firstUnaired(); block < context.blockCount(); ++block) {
        if (const WallTime wall = context.timeline.wall(context.top(block)); context.block(block).planned()) {
            int& ofDay = plays[order.booking.dayOf(wall)];
            for (const Item& item : context.block(block).items) {
                ofDay += static_cast<int>(std::ranges::count_if(item.entries, [&](const Entry& entry) {
                    return entry.order == order.id && entry.beginsPlay();
                }));
            }
        }
    }
    for (const Unplaced& listed : std::as_const(context.schedule).unplaced) {
        if (listed.order == order.id) {
            ++trial.shortPlays;
            trial.reason = listed.reason;
        }
    }
    const Ledger ledger(context);
    for (const auto& [day, count] : plays) {
        trial.fit += count;
        if (trial.shortPlays > 0 && count < ledger.accountOf(order, {day, day}).booked) {
            trial.shortDays << day;
        }
    }
}

/// Within the booking's own day, so that no hour comes to belong to another.
Booking widened(Booking booking, int earlier, int later) {
    const int shift = booking.overnight;
    quint32 hours = booking.hoursFromDayStart();
    for (int step = 0; step < std::max(earlier, later); ++step) {
        hours |=
            ((step < earlier ? hours >> 1U : 0U) | (step < later ? hours << 1U : 0U)) & Booking::kAllHours;
    }
    booking.hours = (hours << shift | hours >> (24 - shift)) & Booking::kAllHours;
    return booking;
}

} // namespace

Trial tryOrder(const Station& station, Order order, Instant now, const Progress& progress) {
    const Schedule& log = *logOf(station);
    order.id = order.id.isEmpty() ? OrderIds(log.plan.orders).next() : order.id;
    Trial trial{.order = std::move(order)};
    chooseDaysToPlan(trial, log, now);

    Station booked = station;
    ensureLog(booked).plan.orders.append(trial.order);
    mend(booked, now, progress);
    trial.moved = changesBetween(log, *logOf(booked)).spotsMoved;
    qsizetype shortAnyway = shortPlaysBeside(station, trial.order.id);
    if (trial.plannedDays > 0) {
        planAhead(booked, trial.plannedDays, trial.plannedFrom, now, progress);
        if (shortPlaysBeside(booked, trial.order.id) > shortAnyway) {
            Station without = station;
            planAhead(without, trial.plannedDays, trial.plannedFrom, now, progress);
            shortAnyway = shortPlaysBeside(without, trial.order.id);
        }
    }
    trial.displaced =
        static_cast<int>(std::max<qsizetype>(shortPlaysBeside(booked, trial.order.id) - shortAnyway, 0));
    countPlaysOf(trial, Context(ensureLog(booked), booked.library, now));
    return trial;
}

Remedies remediesFor(const Station& station, const Trial& trial, Instant now, const Progress& progress) {
    constexpr int kFewerTries = 3;
    Remedies remedies;
    if (trial.shortPlays == 0) {
        return remedies;
    }
    Trial fewer = trial;
    for (int tries = 0; tries < kFewerTries && !remedies.fewerPlays; ++tries) {
        Order order = fewer.order;
        order.plays =
            static_cast<int>(qint64{order.plays} * fewer.fit / std::max(fewer.fit + fewer.shortPlays, 1));
        if (order.plays < 1) {
            break;
        }
        fewer = tryOrder(station, order, now, progress);
        remedies.fewerPlays = fewer.allFit() ? std::optional(fewer) : std::nullopt;
    }

    std::set<quint32> tried{trial.order.booking.hours};
    for (const auto& [earlier, later] : {std::pair(1, 0), {0, 1}, {1, 1}, {2, 2}, {4, 4}, {23, 23}}) {
        Order order = trial.order;
        order.booking = widened(order.booking, earlier, later);
        if (!remedies.widerHours && tried.insert(order.booking.hours).second) {
            if (Trial wider = tryOrder(station, order, now, progress);
                wider.allFit() && wider.displaced == 0) {
                remedies.widerHours = std::move(wider);
            }
        }
    }

    std::set<int> above;
    for (const Order& other : logOf(station)->plan.orders) {
        if (other.priority >= trial.order.priority) {
            above.insert(other.priority + 1);
        }
    }
    for (auto priority = above.begin(); priority != above.end() && !remedies.higherPriority; ++priority) {
        Order order = trial.order;
        order.priority = *priority;
        if (Trial higher = tryOrder(station, order, now, progress); higher.allFit()) {
            remedies.higherPriority = std::move(higher);
        }
    }
    return remedies;
}

} // namespace hourblock::plan
