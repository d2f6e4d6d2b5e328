#include "core/plan/ledger/history.h"

#include "core/plan/ledger/ledger.h"

namespace hourblock::plan {
namespace {

bool promisesTheSame(const OrderVersion& one, const OrderVersion& other) {
    return one.plays == other.plays && one.per == other.per && one.booking.from == other.booking.from &&
           one.booking.to == other.booking.to && one.booking.weekdays == other.booking.weekdays;
}

/// Whether an order that starts on that day comes after all the days of its old terms, the last of which was
/// replaced `today`. A flight that starts now comes after a count by the day or week.
bool followsOn(const Order& order, const OrderVersion& old, QDate today) {
    const QDate last = liveBooking(old).to;
    const QDate from = order.booking.from;
    return from.isValid() && ((last.isValid() && last < from) ||
                              (old.per != Per::Flight && order.per == Per::Flight && from >= today));
}

/// Dates that follow on from an order that has aired begin it again; those of one that has not only put it
/// off.
bool renews(const Ledger& ledger, Order& order) {
    const Context& context = ledger.context();
    QList<OrderVersion>& history = order.history;
    // Dates that reach back again take a renewal back.
    for (qsizetype index = 1; index < history.size(); ++index) {
        const QDate day = order.booking.dayOf(context.timeline.wall(history.at(index).since));
        history[index].renews = history.at(index).renews && followsOn(order, history.at(index - 1), day);
    }
    const Interval since{renewedAt(order), context.now};
    const auto hasAired = [since](const std::vector<Tally::Play>* plays) {
        return std::ranges::any_of(*plays,
                                   [since](const Tally::Play& play) { return since.contains(play.start); });
    };
    return followsOn(order, history.last(), order.booking.dayOf(ledger.now())) &&
           std::ranges::any_of(ledger.playsOf(order), hasAired);
}

/// What was recorded under a clock that ran ahead holds from now.
void bringBack(Order& order, Instant now) {
    order.entered = std::min(order.entered.value_or(now), now);
    for (OrderVersion& version : order.history) {
        version.since = std::min(version.since, now);
    }
}

Amendment record(const Ledger& ledger, Order& order) {
    OrderVersion version = versionOf(order, ledger.context().now);
    if (order.history.isEmpty()) {
        order.history.append(version);
        return Amendment::New;
    }
    version.renews = renews(ledger, order);
    const OrderVersion old = order.history.last();
    const bool same = promisesTheSame(old, version);
    version.kept = same && old.cancelled == version.cancelled ? old.kept : std::nullopt;
    if (old.since == version.since && !old.renews && !version.renews) {
        order.history.removeLast();
    }
    order.history.append(version);

    const Booking live = liveBooking(order);
    if (!same || live == order.booking || (old.cancelled.isValid() && old.cancelled <= order.cancelled)) {
        return Amendment::Changed;
    }
    order.history.last().kept = ledger.keptByCancelling(order);
    return old.booking == version.booking && old.placing == version.placing ? Amendment::Cancelled
                                                                            : Amendment::Changed;
}

} // namespace

QHash<QString, Amendment> recordTerms(Context& context) {
    QList<Order>& orders = context.schedule.plan.orders;
    QHash<QString, Amendment> amended;
    std::optional<Ledger> ledger;
    const int planned = plannedCount(context.schedule);
    const Instant end = planned > 0 ? context.top(planned) : Instant::min();
    // NOLINTNEXTLINE(modernize-loop-convert): that would copy the shared list when nothing changes.
    for (qsizetype index = 0; index < orders.size(); ++index) {
        const Order& order = orders.at(index);
        const bool recorded = isRecorded(order);
        const Instant latest =
            std::max(order.entered.value_or(Instant()), recorded ? order.history.last().since : Instant());
        // A present that is too early rewrites no history: only what lies beyond the log cannot have been
        // true.
        if (!recorded || !order.entered || (latest > context.now && latest > end)) {
            bringBack(orders[index], context.now);
        }
        if (!recorded) {
            amended.insert(orders.at(index).id,
                           record(ledger ? *ledger : ledger.emplace(context), orders[index]));
        }
    }
    return amended;
}

} // namespace hourblock::plan
