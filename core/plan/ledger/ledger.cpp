#include "core/plan/ledger/ledger.h"

#include "core/model/text.h"
#include "core/plan/ledger/promises.h"

#include <QLocale>

#include <bit>
#include <deque>

namespace hourblock::plan {
namespace {

using Cause = Unplaced::Cause;

/// Make-goods are spread over so many open days, and take later ones only when those are full.
constexpr std::size_t kMakeGoodDays = 7;
constexpr double kLastResort = 0.01;

/// The hours that have aired are counted again once so many more have.
constexpr int kMostBlocksUntallied = 500;

std::shared_ptr<const Tally> airedTally(const Context& context) {
    const int end = std::min(context.firstUnaired(), context.blockCount());
    const Tally* known = context.aired.get();
    if (known == nullptr || known->end() > end || known->end() + kMostBlocksUntallied < end ||
        !known->holdsFor(context.schedule)) {
        context.aired = std::make_shared<const Tally>(context.schedule, 0, end);
    }
    return context.aired;
}

/// Takes up to `most` from a count, and returns how many.
int takeFrom(int& count, int most) {
    const int taken = std::clamp(most, 0, count);
    count -= taken;
    return taken;
}

/// Holds each of an order's periods against what it promised, and carries what one lacks to the next.
class Bookkeeper {
public:
    Bookkeeper(const Ledger& ledger, const Order& order) : m_ledger(ledger), m_order(order) {}

    int arrears() const { return m_arrearsTotal; }

    void add(Promise& promise) {
        m_account.booked += promise.booked;
        m_account.scheduled += promise.had + promise.strays;
        m_account.missed += promise.missed;
        m_account.bonus += promise.strays;
        m_chosen = {m_chosen.booked + promise.chosen.booked, m_chosen.ahead + promise.chosen.ahead,
                    m_chosen.had + promise.chosen.had, m_chosen.missed + promise.chosen.missed};
        m_account.firstToCome = m_account.firstToCome.isValid() ? m_account.firstToCome : promise.firstAhead;
        if (promise.renews) {
            listArrears();
        }

        const int lacking = promise.due() - promise.had - promise.takenOut;
        if (lacking < 0) {
            addSurplus(promise, -lacking);
        }
        addDebts(promise, std::max(lacking, 0));
        addWhatCannotAir(promise);
        m_account.toCome += promise.ahead;
        m_turn += promise.due();
        m_openDays.insert(m_openDays.end(), promise.openDays.begin(), promise.openDays.end());
    }

    Account finish(bool hasDaysAhead, bool allDays) {
        if (m_arrearsTotal > 0 && !m_openDays.empty()) {
            addMakeGoods(hasDaysAhead);
        } else if (hasDaysAhead) {
            m_account.toCome += m_arrearsTotal;
        } else {
            listArrears();
        }
        if (!allDays) {
            const qint64 lacking = m_chosen.booked - m_chosen.had;
            m_account.booked = m_chosen.booked;
            m_account.scheduled = m_chosen.had;
            m_account.missed = m_chosen.missed;
            m_account.bonus = std::max<qint64>(-lacking, 0);
            m_account.toCome = std::clamp<qint64>(lacking, 0, m_chosen.ahead);
            m_account.shortPlays = lacking + m_account.bonus - m_account.toCome;
        }
        return std::move(m_account);
    }

private:
    /// Plays that an earlier period lacks.
    struct Arrear {
        Period period;
        int plays = 0;
        int waiting = 0; ///< Of those, the ones that were missed or lapsed.
        bool open = false;
        QString reason; ///< For when no day is left.
    };

    void addSurplus(Promise& promise, int surplus) {
        while (surplus > 0 && !m_arrears.empty()) {
            Arrear& oldest = m_arrears.front();
            const int paid = takeFrom(oldest.plays, surplus);
            takeFrom(oldest.waiting, paid);
            surplus -= paid;
            m_arrearsTotal -= paid;
            if (oldest.plays == 0) {
                m_arrears.pop_front();
            }
        }
        surplus -= takeFrom(promise.takenOut, surplus);
        const int early = takeFrom(promise.ahead, surplus);
        if (surplus > 0 && !promise.openDays.empty()) {
            m_account.surplus.push_back({promise.period, surplus, early});
        }
        surplus -= early;
        surplus -= takeFrom(promise.noCopy, surplus);
        surplus -= takeFrom(promise.notOwed, surplus);
        m_account.bonus += surplus;
    }

    void addDebts(const Promise& promise, int lacking) {
        const bool isFlight = promise.terms->per == Per::Flight;
        const bool open = !promise.openDays.empty();
        const int waiting = std::min(lacking, isFlight ? promise.waiting : promise.missed + promise.lapsed);
        int carried = promise.ending ? lacking : waiting;
        if (isFlight) {
            carried = open ? 0 : lacking;
        }
        if (carried > 0) {
            m_arrears.push_back({promise.period, carried, waiting, open, whyNotMadeGood(promise)});
            m_arrearsTotal += carried;
        }
        const int due = lacking - carried;
        if (due > 0 || (open && promise.ahead > 0)) {
            m_account.debts.push_back({.period = promise.period,
                                       .plays = due,
                                       .days = promise.openDays,
                                       .reason = open ? QString() : whyNoHour(promise.period.first),
                                       .had = promise.openHad,
                                       .turn = m_turn + promise.had,
                                       .early = promise.ahead});
            const int toCome = isFlight && promise.firstAhead.isValid() ? waiting : 0;
            m_account.toCome += toCome;
            m_account.shortPlays += due - toCome;
        }
    }

    void addWhatCannotAir(const Promise& promise) {
        m_account.shortPlays += promise.takenOut + promise.noCopy + promise.notOwed;
        if (promise.takenOut > 0) {
            m_account.debts.push_back({.cause = Cause::TakenOut,
                                       .period = promise.period,
                                       .plays = promise.takenOut,
                                       .reason = Text::tr("it was taken out by hand")});
        }
        int left = promise.noCopy;
        for (const auto& [day, plays] : promise.plannedWithoutCopy) {
            if (const int count = takeFrom(left, plays); count > 0) {
                m_account.debts.push_back({.cause = Cause::NoCopy,
                                           .period = {day, day},
                                           .plays = count,
                                           .reason = whyNoCopy(m_order, day)});
            }
        }
        if (promise.noCopy > 0 && !std::exchange(m_lacksCopy, true)) {
            m_account.reason = whyNoCopy(m_order, promise.firstWithoutCopy);
        } else if (promise.notOwed > 0 && m_account.reason.isEmpty()) {
            m_account.reason =
                Text::tr("they were due before its account was kept here, and are not made good");
        }
    }

    QString whyNoHour(QDate day) const {
        const Booking& booking = m_order.booking;
        const int hour = std::countr_zero(booking.hours);
        const bool skipped = std::has_single_bit(booking.hours) &&
                             !m_ledger.context().timeline.exists(
                                 day.addDays(hour < booking.overnight ? 1 : 0), QTime(hour, 0));
        return skipped ? Text::tr("the clocks skip its hour that night")
                       : Text::tr("its hours are locked or have aired");
    }

    /// They stay in their own day or week while that has room.
    void addMakeGoods(bool hasDaysAhead) {
        Debt debt{.cause = Cause::MakeGood,
                  .period = {m_openDays.front().date, m_openDays.back().date},
                  .plays = m_arrearsTotal,
                  .days = m_openDays,
                  .turn = m_turn};
        const QDate preferred = m_arrears.front().open
                                    ? m_arrears.front().period.last
                                    : m_openDays[std::min(kMakeGoodDays, m_openDays.size()) - 1].date;
        for (Request::Day& day : debt.days) {
            day.weight *= day.date > preferred ? kLastResort : 1;
        }
        m_account.debts.push_back(std::move(debt));
        for (const Arrear& arrear : m_arrears) {
            const int toCome = hasDaysAhead ? arrear.waiting : 0;
            m_account.toCome += toCome;
            m_account.shortPlays += arrear.plays - toCome;
        }
    }

    QString whyNotMadeGood(const Promise& promise) const {
        QStringList causes;
        const bool lapsed = promise.lapsed > 0;
        for (const auto& [holds, cause] :
             {std::pair(promise.missed > 0, QT_TRANSLATE_NOOP("Text", "it was missed")),
              {lapsed && promise.hadLapse, QT_TRANSLATE_NOOP("Text", "its hours passed without a plan")},
              {lapsed && !promise.hadLapse, QT_TRANSLATE_NOOP("Text", "its dates or days were changed")},
              {promise.lackedCopy, QT_TRANSLATE_NOOP("Text", "it had days without a valid spot")}}) {
            if (holds) {
                causes << Text::tr(cause);
            }
        }
        if (!causes.isEmpty()) {
            return Text::tr("%1, and no open hour of its order is left").arg(causes.join(u", "));
        }
        return m_ledger.context().schedule.isLog
                   ? Text::tr("its hours had aired or were locked before it found a place")
                   : Text::tr("booked only %1, which leaves it no hour in this period")
                         .arg(bookingInWords(liveBooking(m_order)));
    }

    void listArrears() {
        for (const Arrear& arrear : std::exchange(m_arrears, {})) {
            m_account.debts.push_back(
                {.period = arrear.period, .plays = arrear.plays, .reason = arrear.reason});
        }
        m_account.shortPlays += std::exchange(m_arrearsTotal, 0);
    }

    const Ledger& m_ledger;
    const Order& m_order;
    Account m_account;
    Promise::Part m_chosen;
    std::deque<Arrear> m_arrears;
    int m_arrearsTotal = 0;
    std::vector<Request::Day> m_openDays;
    int m_turn = 0;
    bool m_lacksCopy = false;
};

/// The first of the order's days after the log's end that has not passed, or null.
QDate firstDayAhead(const Ledger& ledger, const Order& order) {
    const Booking booking = liveBooking(order);
    QDate day = std::max(booking.dayOf(ledger.end()).addDays(1), booking.dayOf(ledger.now()));
    day = booking.from.isValid() ? std::max(day, booking.from) : day;
    for (int tried = 0; tried <= 7 && ledger.context().schedule.isLog; ++tried, day = day.addDays(1)) {
        if (const Ledger::Hours hours = ledger.hoursOf(booking, day);
            booking.allowsDay(day) && hours.passed != hours.all) {
            return day;
        }
    }
    return {};
}

Account keepBooks(const Ledger& ledger, const Order& order, Period days, QDate horizon) {
    Bookkeeper keeper(ledger, order);
    bool hasHoursAhead = false;
    forEachPromise(ledger, order, days, horizon, [&](Promise& promise) {
        hasHoursAhead = hasHoursAhead || promise.firstAhead.isValid();
        keeper.add(promise);
    });
    const QDate later = firstDayAhead(ledger, order);
    Account account =
        keeper.finish(hasHoursAhead || later.isValid(), days.first.isNull() && days.last.isNull());
    account.firstToCome = account.firstToCome.isValid() ? account.firstToCome : later;
    return account;
}

} // namespace

quint32 hoursBefore(const Booking& booking, QDate day, WallTime moment) {
    const qint64 hours =
        (moment.date.toJulianDay() - day.toJulianDay()) * 24 + moment.hour() - booking.overnight;
    return (1U << std::clamp<qint64>(hours, 0, 24)) - 1;
}

Ledger::Ledger(const Context& context)
    : m_context(context), m_aired(airedTally(context)),
      m_rest(context.schedule, m_aired->end(), context.blockCount()),
      m_now(context.timeline.wall(context.now)), m_start(context.timeline.wall(context.top(0))),
      m_end(context.timeline.wall(context.top(plannedCount(context.schedule)) - Duration(1))) {}

Ledger::Hours Ledger::hoursOf(const Booking& booking, QDate day) const {
    quint64 planned = 0;
    quint64 unlocked = 0;
    for (int next = 0; next < (booking.overnight > 0 ? 2 : 1); ++next) {
        const Tally::Hours rest = m_rest.hoursOn(day.addDays(next));
        planned |= quint64{m_aired->hoursOn(day.addDays(next)).planned | rest.planned} << 24 * next;
        unlocked |= quint64{rest.unlocked} << 24 * next;
    }
    const quint32 all = booking.hoursFromDayStart();
    const quint32 passed = all & hoursBefore(booking, day, m_now);
    return {all, all & static_cast<quint32>(planned >> booking.overnight),
            all & ~passed & static_cast<quint32>(unlocked >> booking.overnight), passed};
}

Account Ledger::accountOf(const Order& order, Period days) const {
    return keepBooks(*this, order, days, {});
}

Account Ledger::plannedAccountOf(const Order& order) const {
    return keepBooks(*this, order, {}, std::max(m_end.date, m_now.date).addDays(7));
}

std::optional<int> Ledger::keptByCancelling(const Order& order) const {
    Bookkeeper keeper(*this, order);
    std::optional<int> kept;
    forEachPromise(*this, order, {}, {}, [&](Promise& promise) {
        const OrderVersion& terms = *promise.terms;
        if (terms.since == order.history.last().since && terms.per != Per::Day &&
            (terms.per == Per::Flight || (promise.dropped > 0 && promise.hasDayBeforeCancelling))) {
            const auto listed =
                std::ranges::count_if(std::as_const(m_context.schedule.unplaced), [&](const Unplaced& one) {
                    return one.order == order.id && one.cause == Cause::Due &&
                           promise.period.contains(one.day) && one.day < order.cancelled;
                });
            const int standing = promise.booked - promise.due() + promise.had +
                                 std::clamp(promise.due() - promise.had, 0, promise.takenOut) -
                                 (terms.per == Per::Flight ? 0 : std::min(keeper.arrears(), promise.had));
            // What it lacks of its even share stays owed, as far as that was owed already.
            const int owed = promise.missed + promise.lapsed + static_cast<int>(listed);
            kept = std::max(standing, std::min(promise.booked, standing + owed));
        }
        keeper.add(promise);
    });
    return kept;
}

} // namespace hourblock::plan
