#include "core/plan/late.h"

#include "core/model/library_changes.h"
#include "core/model/patch.h"
#include "core/model/text.h"
#include "core/plan/ledger/ledger.h"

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
        count += std::ranges::count_if(
            item.entries, [&](const Entry& entry) { return entry.order == order && entry.beginsPlay(); });
    }
    return count;
}

QString whyNoPlay(const Context& context, const Order& order, bool wasKnown) {
    const Account account = Ledger(context).accountOf(order);
    if (!account.reason.isEmpty()) {
        return account.reason;
    }
    if (order.cancelled.isValid() && account.toCome == 0) {
        return Text::tr("its order is cancelled");
    }
    return wasKnown ? Text::tr("the order has all its plays already")
                    : Text::tr("its days are not planned yet; it is booked, and airs once they are");
}

LateResult resultOf(const QString& order, const Schedule& before, const Context& context,
                    const Patch<Blocks>& changed) {
    const Schedule& after = context.schedule;
    LateResult outcome{.order = order};
    for (const auto& hunk : changed.hunks()) {
        for (int block = static_cast<int>(hunk.at); block < hunk.end(); ++block) {
            qsizetype known = playsIn(before.blocks[block], order);
            for (const Airing& airing : runningOrder(after, block, block + 1)) {
                if (airing.entry->order == order && airing.entry->beginsPlay() && known-- <= 0) {
                    outcome.plays.push_back({airing.place, airing.item->entries.size() > 1
                                                               ? airing.entryIndex
                                                               : Pick::kWholeItem});
                }
            }
        }
    }
    if (const auto listed = std::ranges::find(after.unplaced, order, &Unplaced::order);
        listed != after.unplaced.end()) {
        outcome.reason = listed->reason;
    } else if (outcome.plays.empty()) {
        const Order* old = findOrder(before.plan.orders, order);
        outcome.reason = whyNoPlay(context, *findOrder(after.plan.orders, order),
                                   old != nullptr && !old->history.isEmpty());
    }
    return outcome;
}

} // namespace

Order lateOrder(Cut cut) {
    const Booking booking = std::exchange(cut.booking, {});
    return {.spots = {{std::move(cut)}}, .booking = booking};
}

std::vector<LateResult> sendIn(Station& station, int schedule, QList<Order> orders, Instant now,
                               const Progress& progress, Hint* hint) {
    Station result = station;
    const Schedule before = station.schedules.at(schedule);
    Schedule planned = before;
    OrderIds ids(planned.plan.orders + orders);
    for (Order& order : orders) {
        for (Copy& spot : order.spots) {
            spot.cut = inLibrary(result, spot.cut);
        }
        order.id = order.id.isEmpty() ? ids.next() : order.id;
        if (order.firstSpot().kind != Kind::Filler) {
            const auto known = std::ranges::find(planned.plan.orders, order.id, &Order::id);
            Order& booked =
                known != planned.plan.orders.end() ? *known : planned.plan.orders.emplace_back(order);
            booked.late = booked.late || booked.history.isEmpty();
            giveDates(Context(planned, result.library, now), booked);
        }
    }
    result.schedules[schedule] = planned;
    mend(result, now, progress, hint);
    planned = result.schedules.at(schedule);
    const Context context(planned, result.library, now);
    context.aired = hint != nullptr ? hint->aired : nullptr;
    const Patch changed(before.blocks, planned.blocks);
    std::vector<LateResult> outcomes;
    for (const Order& order : std::as_const(orders)) {
        outcomes.push_back(
            order.firstSpot().kind == Kind::Filler
                ? LateResult{.reason = Text::tr(
                                 "filler is not sent in; it is in the library now, and closes hours")}
                : resultOf(order.id, before, context, changed));
    }
    station = std::move(result);
    return outcomes;
}

} // namespace hourblock::plan
