#include "core/plan/ledger/history.h"

#include "core/plan/ledger/ledger.h"

namespace hourblock::plan {
namespace {

bool promisesTheSame(const OrderVersion& one, const OrderVersion& other) {
    return one.plays == other.plays && one.per == other.per && one.booking.from == other.booking.from &&
           one.booking.to == other.booking.to && one.booking.weekdays == other.booking.weekdays;
}

/// Dates that follow on from a flight that has aired and ended are a new flight, not the old one put off. So
/// is a flight that starts now in place of a count by the day or week.
bool renews(const Ledger& ledger, const Order& order, const OrderVersion& old) {
    const QDate today = order.booking.dayOf(ledger.now());
    const QDate from = order.booking.from;
    if (order.per != Per::Flight || from.isNull()) {
        return false;
    }
    if (old.per != Per::Flight) {
        return from >= today;
    }
    const QDate last = liveBooking(old).to;
    return last.isValid() && last < today && old.booking.to < from &&
           std::ranges::any_of(ledger.playsOf(order), [](const auto* plays) { return !plays->empty(); });
}

Amendment record(const Ledger& ledger, Order& order) {
    // A clock that was put back cannot rewrite the days that have passed.
    const Instant now = ledger.context().now;
    OrderVersion version = versionOf(order, now);
    if (order.history.isEmpty()) {
        order.history.append(version);
        return Amendment::New;
    }
    const OrderVersion old = order.history.last();
    version.since = std::max(now, old.since);
    version.renews = renews(ledger, order, old) || (old.since == version.since && old.renews);
    const bool same = promisesTheSame(old, version);
    version.kept = same && old.cancelled == version.cancelled ? old.kept : std::nullopt;
    if (old.since == version.since) {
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
    for (qsizetype index = 0; index < orders.size(); ++index) {
        if (!orders.at(index).entered) {
            orders[index].entered = context.now;
        }
        if (!isRecorded(orders.at(index))) {
            amended.insert(orders.at(index).id,
                           record(ledger ? *ledger : ledger.emplace(context), orders[index]));
        }
    }
    return amended;
}

} // namespace hourblock::plan
