#include "core/report/orders/delivery.h"

#include "core/model/text.h"
#include "core/plan/ledger/ledger.h"
#include "core/report/as_run/outcomes.h"

namespace hourblock::report {
namespace {

QString reasonFor(const plan::Account& account, const Unplaced* listed, Days days) {
    if (account.shortPlays == 0) {
        return account.toCome == 0 ? QString()
                                   : Text::tr("the rest are in days that are not planned yet, from %1")
                                         .arg(QLocale::c().toString(account.firstToCome, u"d MMM yyyy"));
    }
    if (listed != nullptr) {
        return listed->reason;
    }
    for (const plan::Debt& debt : account.debts) {
        const bool isChosen = (days.last.isNull() || debt.period.first <= days.last) &&
                              (days.first.isNull() || debt.period.last >= days.first);
        if (debt.plays > 0 && isChosen) {
            return debt.days.empty() ? debt.reason
                                     : Text::tr("they are owed, and are placed when the log is next mended");
        }
    }
    if (!account.reason.isEmpty()) {
        return account.reason;
    }
    return account.missed > 0 ? Text::tr("plays were missed, and are made good on other days")
                              : Text::tr("the rest are on its other days");
}

} // namespace

QList<Delivery> deliveriesOf(const Schedule& schedule, Days days, Instant now) {
    Schedule copy = schedule;
    const QList<Cut> noCuts;
    const plan::Context context(copy, noCuts, now);
    const plan::Ledger ledger(context);
    QHash<QString, std::vector<Instant>> aired;
    std::vector<Outcome> outcomes = schedule.asRun.isEmpty() ? std::vector<Outcome>() : outcomesOf(schedule);
    std::erase_if(outcomes, [](const Outcome& one) { return one.order.isEmpty() || one.continues; });
    std::ranges::stable_sort(outcomes, {}, &Outcome::due);
    // A bookend has aired once both its spots have.
    const Outcome* opening = nullptr;
    for (const Outcome& outcome : outcomes) {
        opening = outcome.half == Half::Opens ? &outcome : opening;
        const Outcome* first = outcome.half == Half::Closes ? opening : &outcome;
        if (outcome.half != Half::Opens && outcome.aired() && first != nullptr && first->aired()) {
            aired[outcome.order].push_back(*first->due);
        }
    }
    QMultiHash<QString, const Unplaced*> listed;
    for (const Unplaced& row : schedule.unplaced) {
        listed.insert(row.order, &row);
    }
    QList<Delivery> deliveries;
    for (const Order& order : schedule.plan.orders) {
        const plan::Account account = ledger.accountOf(order, {days.first, days.last});
        const auto [first, end] = std::as_const(listed).equal_range(order.id);
        const auto row = std::find_if(
            first, end, [&](const Unplaced* one) { return wasDueOn(*one, order.booking, days); });
        const auto isChosen = [&](Instant due) {
            return days.contains(versionAt(order, due).booking.dayOf(context.timeline.wall(due)));
        };
        deliveries.append({.booked = account.booked,
                           .scheduled = account.scheduled,
                           .aired = std::ranges::count_if(aired.value(order.id), isChosen),
                           .missed = account.missed,
                           .unplaced = account.shortPlays,
                           .toCome = account.toCome,
                           .bonus = account.bonus,
                           .reason = reasonFor(account, row == end ? nullptr : *row, days)});
    }
    return deliveries;
}

} // namespace hourblock::report
