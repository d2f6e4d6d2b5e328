#include "core/store/format_2.h"

#include "core/model/basis.h"
#include "core/model/running_order.h"

namespace hourblock::inline store::format_2 {
namespace {

/// That format knew such a play by these words alone.
constexpr QStringView kByHandReason = u"it was taken out by hand";

void convertHours(Schedule& schedule, const QList<Cut>& library) {
    const Timeline timeline(schedule.settings);
    const Basis shared = sharedBasis(schedule, library);
    for (int index = 0; index < schedule.blocks.size(); ++index) {
        Block& block = schedule.blocks[index];
        if (!block.planned()) {
            continue;
        }
        Basis basis = currentBasis(shared, schedule, timeline, index);
        // What was locked may have missed a new rule or another clock.
        if (basis.locks > 0) {
            const Clock* clock =
                clockAt(schedule.plan.clocks, schedule.plan.grid, timeline.wall(timeline.blockStart(index)));
            const bool sameClock = block.clock == (clock != nullptr ? clock->name : kDefaultClock);
            basis.frame = sameClock || block.frame.isEmpty() || !schedule.isLog ? basis.frame : 0;
            basis.rules = 0;
        }
        block.basis = basis;
    }
}

/// A cancelled flight was booked for the plays that it had or listed, once all its days were planned.
void convertCancellations(Schedule& schedule) {
    const Timeline timeline(schedule.settings);
    const int end = plannedCount(schedule);
    for (Order& order : schedule.plan.orders) {
        const Booking live = liveBooking(order);
        const QTime dayStart(live.overnight, 0);
        if (order.per != Per::Flight || live == order.booking ||
            timeline.instantOf(order.cancelled, dayStart) > timeline.blockStart(end)) {
            continue;
        }
        const int last = timeline.blockAt(timeline.instantOf(order.cancelled, dayStart));
        const int first = live.from.isValid() ? timeline.blockAt(timeline.instantOf(live.from, dayStart)) : 0;
        auto kept = std::ranges::count(std::as_const(schedule.unplaced), order.id, &Unplaced::order);
        for (const Airing& airing : runningOrder(schedule, first, last)) {
            const bool stands = airing.entry->order == order.id && !airing.entry->continues() &&
                                !std::ranges::binary_search(std::as_const(schedule.missed), airing.start);
            kept += stands ? 1 : 0;
        }
        order.history.last().kept = static_cast<int>(kept);
    }
}

/// That format counted a flight's plays within its dates alone, so plays before them were an earlier
/// flight's.
void convertRenewals(Schedule& log) {
    const Timeline timeline(log.settings);
    QHash<QString, Order*> flights;
    for (Order& order : log.plan.orders) {
        if (order.per == Per::Flight && order.booking.from.isValid()) {
            flights.insert(order.id, &order);
        }
    }
    for (int block = 0; block < log.blocks.size() && !flights.isEmpty(); ++block) {
        for (const Airing& airing : runningOrder(log, block, block + 1)) {
            Order* order = airing.entry->order.isEmpty() || airing.entry->continues()
                               ? nullptr
                               : flights.value(airing.entry->order);
            const QDate day = order != nullptr ? order->booking.dayOf(timeline.wall(airing.start)) : QDate();
            if (order == nullptr || day >= order->booking.from) {
                continue;
            }
            if (order->history.size() == 1) {
                order->history.prepend(
                    {.plays = 0, .booking = {.from = day, .overnight = order->booking.overnight}});
            }
            OrderVersion& earlier = order->history.first();
            earlier.plays += std::ranges::binary_search(std::as_const(log.missed), airing.start) ? 0 : 1;
            earlier.booking.to = day;
            order->history.last().since =
                timeline.instantOf(day.addDays(1), QTime(order->booking.overnight, 0));
            order->history.last().renews = true;
        }
    }
}

/// The first release let a plan's plays be removed or dropped without a trace.
void convertRemovedPlays(Schedule& plan) {
    QHash<QString, int> held;
    for (const Airing& airing : runningOrder(plan)) {
        held[airing.entry->order] += airing.entry->continues() ? 0 : 1;
    }
    for (const Unplaced& listed : std::as_const(plan.unplaced)) {
        ++held[listed.order];
    }
    const QDate first = Timeline(plan.settings).wall(plan.settings.start).date;
    for (Order& order : plan.plan.orders) {
        if (order.per == Per::Flight && order.cancelled.isNull()) {
            order.takenOut += QList<QDate>(std::max(order.plays - held.value(order.id), 0), first);
        }
    }
}

void convertSchedule(Schedule& schedule, const QList<Cut>& library) {
    for (Order& order : schedule.plan.orders) {
        order.history = {versionOf(order, Instant())};
    }
    for (Unplaced& listed : schedule.unplaced) {
        const auto order = std::ranges::find(schedule.plan.orders, listed.order, &Order::id);
        if (order != schedule.plan.orders.end() && listed.reason == kByHandReason && listed.day.isValid()) {
            listed.cause = Unplaced::Cause::TakenOut;
            order->takenOut.append(listed.day);
        } else if (schedule.planned() && isAskedName(listed)) {
            listed.offered = offerDigest(library, listed.cut.title);
        }
    }
    for (NextEpisode& chosen : schedule.plan.nextEpisodes) {
        chosen.followed = true;
    }
    if (schedule.planned()) {
        convertHours(schedule, library);
        convertCancellations(schedule);
    }
    if (schedule.isLog) {
        convertRenewals(schedule);
    } else if (schedule.planned()) {
        convertRemovedPlays(schedule);
    }
}

} // namespace

Station converted(Station station) {
    for (Schedule& schedule : station.schedules) {
        convertSchedule(schedule, station.library);
    }
    return station;
}

} // namespace hourblock::inline store::format_2
