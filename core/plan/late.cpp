#include "core/plan/late.h"

#include "core/model/text.h"
#include "core/plan/mending/passes.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

constexpr int kLateDays = 7;

/// From the first hour that is open, and for a week or as far as the log is planned.
void giveDates(const Context& context, Order& order) {
    Booking& booking = order.booking;
    if (!context.schedule.isLog || order.per != Per::Flight || booking.to.isValid()) {
        return;
    }
    const QDate today = booking.dayOf(context.timeline.wall(
        context.blockCount() > 0 ? std::max(context.now, context.top(0)) : context.now));
    const QDate lastPlanned =
        booking.dayOf(context.timeline.wall(context.top(plannedCount(context.schedule)) - Duration(1)));
    booking.from = booking.from.isValid() ? booking.from : today;
    const QDate first = std::max(booking.from, today);
    booking.to = first.addDays(kLateDays - 1);
    if (context.blockCount() > 0 && lastPlanned >= first && booking.weekdays == Booking::kAllWeekdays) {
        booking.to = std::min(booking.to, lastPlanned);
    }
}

qsizetype playsIn(const Block& block, const QString& order) {
    qsizetype count = 0;
    for (const Item& item : block.items) {
        count += item.continues() ? 0 : std::ranges::count(item.entries, order, &Entry::order);
    }
    return count;
}

LateResult resultOf(const QString& order, const Schedule& before, const Schedule& after,
                    const std::set<int>& changed) {
    LateResult outcome{.order = order};
    for (const int block : changed) {
        qsizetype known = playsIn(before.blocks[block], order);
        for (const Airing& airing : runningOrder(after, block, block + 1)) {
            if (airing.entry->order == order && !airing.entry->continues() && known-- <= 0) {
                outcome.plays.push_back(
                    {airing.place, airing.item->entries.size() > 1 ? airing.entryIndex : Pick::kWholeItem});
            }
        }
    }
    if (const auto listed = std::ranges::find(after.unplaced, order, &Unplaced::order);
        listed != after.unplaced.end()) {
        outcome.reason = listed->reason;
    } else if (outcome.plays.empty()) {
        outcome.reason = findOrder(before.orders, order) != nullptr
                             ? Text::tr("the order has all its plays already")
                             : Text::tr("its days are not planned yet; it is booked, and airs once they are");
    }
    return outcome;
}

} // namespace

Order lateOrder(Cut cut) {
    const Booking booking = std::exchange(cut.booking, {});
    return {.spots = {std::move(cut)}, .booking = booking};
}

std::vector<LateResult> sendIn(Station& station, int schedule, QList<Order> orders, Instant now,
                               const Progress& progress) {
    Station result = station;
    const Schedule before = station.schedules.at(schedule);
    Schedule& planned = result.schedules[schedule];
    Context context(planned, result.library, now, progress);
    OrderIds ids(planned.orders + orders);
    std::vector<Mending::Terms> terms;
    for (Order& order : orders) {
        for (Shared<Cut>& spot : order.spots) {
            spot = inLibrary(result, spot);
        }
        order.id = order.id.isEmpty() ? ids.next() : order.id;
        const auto known = std::ranges::find(planned.orders, order.id, &Order::id);
        if (known != planned.orders.end() && order.booking.from.isNull() && order.booking.to.isNull()) {
            order.booking.from = known->booking.from;
            order.booking.to = known->booking.to;
        }
        giveDates(context, order);
        if (order.spots.first()->kind == Kind::Filler) {
            terms.push_back(Mending::Terms::Same);
        } else if (known == planned.orders.end()) {
            terms.push_back(Mending::Terms::Late);
            planned.orders.append(order);
        } else {
            terms.push_back(known->spots == order.spots ? Mending::Terms::Changed : Mending::Terms::NewSpots);
            *known = order;
        }
    }
    Mending mending(context);
    for (qsizetype index = 0; index < orders.size(); ++index) {
        mending.rebook(orders.at(index).id, terms[index]);
    }
    runPasses(mending);
    std::vector<LateResult> outcomes;
    for (const Order& order : std::as_const(orders)) {
        outcomes.push_back(
            order.spots.first()->kind == Kind::Filler
                ? LateResult{.reason = Text::tr(
                                 "filler is not sent in; it is in the library now, and closes hours")}
                : resultOf(order.id, before, planned, mending.closed()));
    }
    station = std::move(result);
    return outcomes;
}

} // namespace hourblock::plan
