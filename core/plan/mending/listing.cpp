#include "core/plan/mending/listing.h"

#include "core/model/text.h"
#include "core/plan/spots/copy_turns.h"
#include "core/plan/spots/show_hours.h"

namespace hourblock::plan {
namespace {

using Cause = Unplaced::Cause;

QDate dayFor(const Order& order, const Debt& debt, const Owed::Failure* failure, int play) {
    if (debt.cause == Cause::TakenOut) {
        QList<QDate> days = order.takenOut;
        days.removeIf([&](QDate day) { return !debt.period.contains(day); });
        return days.value(play, debt.period.first);
    }
    if (failure != nullptr && debt.period.contains(failure->day)) {
        return failure->day;
    }
    return debt.days.empty() ? debt.period.first : debt.days.front().date;
}

Unplaced rowFor(const Order& order, const Debt& debt, const Owed::Failure* failure, int play) {
    const QDate day = dayFor(order, debt, failure, play);
    const std::vector<int> valid = validCopy(order, day);
    const QString reason = failure != nullptr ? failure->reason : debt.reason;
    return {.cut = *order.spots[valid.empty() ? 0 : turnAt(order, valid, order.isBookend() ? 0 : play)].cut,
            .reason = reason.isEmpty() ? Text::tr("its open hours have no place for it") : reason,
            .order = order.id,
            .day = day,
            .cause = debt.cause};
}

/// The station can gain or lose a show with no hour changing, and so without its plays being tried again.
void followKnownShows(Context& context) {
    QList<Unplaced>& rows = context.schedule.unplaced;
    for (const Order& order : std::as_const(context.schedule.plan.orders)) {
        const auto isOwn = [&](const Unplaced& row) { return row.order == order.id; };
        if (order.show.isEmpty() || std::ranges::none_of(std::as_const(rows), isOwn)) {
            continue;
        }
        const bool known = ShowHours(context.schedule, context.library, order.show).isKnown();
        const QString stale = whyNoBreakIn(order.show, !known);
        // NOLINTNEXTLINE(modernize-loop-convert): that would copy the shared list when nothing changes.
        for (qsizetype row = 0; row < rows.size(); ++row) {
            if (isOwn(rows.at(row)) && rows.at(row).reason == stale) {
                rows[row].reason = whyNoBreakIn(order.show, known);
            }
        }
    }
}

} // namespace

ListedPlays::ListedPlays(const Schedule& schedule) : m_rows(schedule.unplaced) {
    for (qsizetype index = 0; index < m_rows.size(); ++index) {
        if (const Unplaced& row = m_rows.at(index); !row.order.isEmpty()) {
            m_byOrder[row.order].emplace(row.day, index);
        }
    }
}

std::vector<qsizetype> ListedPlays::rowsOf(const Order& order, const Debt& debt) const {
    std::vector<qsizetype> found;
    const auto rows = m_byOrder.constFind(order.id);
    if (rows == m_byOrder.cend()) {
        return found;
    }
    // Make-goods move on with the days, and earlier formats listed some of a flight's plays without one.
    const bool anyDay = debt.cause == Cause::MakeGood;
    const bool undated = order.per == Per::Flight && order.history.size() == 1;
    for (auto row = anyDay || undated ? rows->begin() : rows->lower_bound(debt.period.first);
         row != rows->end() && (anyDay || row->first <= debt.period.last); ++row) {
        if (m_rows[row->second].cause == debt.cause &&
            (debt.cause != Cause::NoCopy || row->first == debt.period.first)) {
            found.push_back(row->second);
        }
    }
    return found;
}

void listShortPlays(Context& context, const Owed& owed, const std::vector<Account>& accounts) {
    const QList<Order>& orders = context.schedule.plan.orders;
    const QList<Unplaced> before = context.schedule.unplaced;
    const ListedPlays listed(context.schedule);
    std::vector<bool> stays(before.size());
    QList<Unplaced> added;
    const auto list = [&](const Order& order, const Debt& debt) {
        const Owed::Failure* failure = debt.days.empty() ? nullptr : owed.failureOf(order, debt.period);
        int count = 0;
        for (const qsizetype row : listed.rowsOf(order, debt)) {
            const bool holds = (failure == nullptr || failure->reason == before[row].reason) &&
                               (debt.cause != Cause::MakeGood || debt.period.contains(before[row].day));
            if (count < debt.plays && !stays[row] && (holds || failure == nullptr)) {
                ++count;
                stays[row] = holds;
                if (!holds) {
                    added.emplace_back(before[row]).day = debt.period.first;
                }
            }
        }
        for (; count < debt.plays; ++count) {
            added.append(rowFor(order, debt, failure, count));
        }
    };
    for (qsizetype index = 0; index < orders.size(); ++index) {
        for (const Debt& debt : accounts[index].debts) {
            if (debt.plays > 0) {
                list(orders[index], debt);
            }
        }
    }
    QList<Unplaced> rows;
    for (qsizetype row = 0; row < before.size(); ++row) {
        if (stays[row] || before[row].order.isEmpty()) {
            rows.append(before[row]);
        }
    }
    if (rows.size() != before.size() || !added.isEmpty()) {
        context.schedule.unplaced = rows + added;
    }
    followKnownShows(context);
}

} // namespace hourblock::plan
