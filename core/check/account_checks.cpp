#include "core/check/inspection.h"
#include "core/model/text.h"

#include <QLocale>

#include <bit>
#include <cmath>
#include <map>

// The planner's ledger deals each order's plays out to its days. This works out only the least and the most
// that any fair dealing could give, and holds the log and its unplaced rows against those.

namespace hourblock::inline checker {
namespace {

using namespace std::chrono_literals;
using enum Finding::Severity;

/// What the log holds of one order on one day.
struct Held {
    qint64 plays = 0;
    qint64 missed = 0;
    bool mayLeave = false; ///< One of them is in an hour that has not begun and holds no lock.
};

struct LogDay {
    quint32 planned = 0;
    quint32 open = 0;
};

/// How an order's hours of one day lie to the log.
enum class Cover : quint8 { Planned, Partly, Lapsed, BeforeLog };

/// Plays that are owed, in a running count from which later periods pay for earlier ones.
struct Balance {
    qint64 least = 0;
    qint64 lapsed = 0; ///< The least, if hours that passed without a plan count too.
    qint64 most = 0;
    qint64 surplus = 0; ///< That could be taken out.
};

class Accounts {
public:
    explicit Accounts(Inspection& inspection)
        : m_inspection(inspection), m_schedule(inspection.schedule()), m_timeline(inspection.timeline()),
          m_now(m_schedule.onAir ? inspection.now() : m_schedule.settings.start),
          m_end(m_timeline.blockStart(plannedCount(m_schedule))) {
        for (const AsRun& asRun : m_schedule.asRun) {
            m_now = asRun.from < asRun.to ? std::max(m_now, asRun.to) : m_now;
        }
        for (const Order& order : m_schedule.plan.orders) {
            // It was last mended then or later, whatever this clock says.
            const Instant amended = order.history.isEmpty() ? m_now : order.history.last().since;
            m_now = amended <= m_end ? std::max(m_now, amended) : m_now;
        }
        for (const Unplaced& row : m_schedule.unplaced) {
            if (row.cause != Unplaced::Cause::TakenOut) {
                m_listed[row.order].push_back(row.day);
            }
        }
        for (int block = 0; block < m_schedule.blocks.size(); ++block) {
            if (m_schedule.blocks[block].planned()) {
                readBlock(block);
            }
        }
    }

    void check(const Order& order) {
        const Balance balance = order.per == Per::Flight ? flightBalance(order) : rateBalance(order);
        const std::vector<QDate> rows = m_listed.value(order.id);
        const QDate today = order.booking.dayOf(m_timeline.wall(m_now));
        const qint64 toAir = std::ranges::count_if(rows, [today](QDate day) { return day >= today; });
        const qint64 explained = std::ssize(rows) + order.takenOut.size();
        const bool open = hasOpenHour(order);
        const auto report = [&](Finding::Severity severity, qint64 plays, const QString& sentence) {
            m_inspection.report(severity, severity == Broken ? "out-of-balance" : "unplaced",
                                sentence.arg(orderTitle(order), order.id,
                                             counted(plays, Text::tr("%1 play"), Text::tr("%1 plays"))));
        };
        if (balance.surplus > 0) {
            report(Broken, balance.surplus, Text::tr("“%1” (order %2) has %3 more than it booked."));
        } else if (open && balance.least > explained) {
            report(Broken, balance.least - explained,
                   Text::tr("“%1” (order %2) is owed %3, neither in the log nor listed as unplaced."));
        } else if (open && toAir > balance.most) {
            report(Broken, toAir - balance.most,
                   Text::tr("“%1” (order %2) lists %3 as unplaced that it is not owed."));
        } else if (balance.lapsed > explained &&
                   (open || (!isRunning(order, today) && m_inspection.namesPassedPlays()))) {
            report(Warning, balance.lapsed - explained,
                   Text::tr("“%1” (order %2) is owed %3 from hours that have passed."));
        }
        checkCopy(order, today);
    }

private:
    void readBlock(int block) {
        const Block& contents = m_schedule.blocks[block];
        const Instant top = m_timeline.blockStart(block);
        for (Instant at = top; at < m_timeline.blockStart(block + 1);
             at += 1h - m_timeline.wall(at).pastHour()) {
            const WallTime wall = m_timeline.wall(at);
            m_days[wall.date].planned |= 1U << wall.hour();
            m_days[wall.date].open |= at >= m_now && !contents.locked ? 1U << wall.hour() : 0U;
        }
        for (const Airing& airing : runningOrder(m_schedule, block, block + 1)) {
            if (airing.entry->order.isEmpty() || !airing.entry->beginsPlay()) {
                continue;
            }
            const Order* order = m_inspection.orderOf(airing);
            const bool mayLeave = top >= m_now && contents.lockedCount() == 0;
            if (order == nullptr) {
                if (airing.start >= m_now) {
                    m_inspection.report(
                        mayLeave ? Broken : Warning, "booking", airing.place,
                        Text::tr("“%1” airs for an order that was removed.").arg(airing.cut->title));
                }
                continue;
            }
            const OrderVersion terms = versionAt(*order, airing.start);
            const QDate day = terms.booking.dayOf(m_timeline.wall(airing.start));
            // What a lock keeps after a cancellation is a gift.
            if ((terms.cancelled.isNull() || day < terms.cancelled) && airing.start >= renewedAt(*order)) {
                Held& held = m_held[order][day.addDays(-airing.entry->daysMoved)];
                ++(isMissedPlay(m_schedule, airing) ? held.missed : held.plays);
                held.mayLeave = held.mayLeave || mayLeave;
            }
        }
    }

    /// Those of the booking's hours on its day that one of a LogDay's sets has.
    quint32 hoursIn(quint32 LogDay::* set, const Booking& booking, QDate day) const {
        const auto on = [&](QDate date) {
            const auto found = m_days.find(date);
            return found == m_days.end() ? 0U : found->second.*set;
        };
        const quint32 night = (1U << booking.overnight) - 1;
        return booking.hours & ((on(day) & ~night) | (night != 0 ? on(day.addDays(1)) & night : 0U));
    }

    QDate dayOf(const Booking& booking, Instant at) const { return booking.dayOf(m_timeline.wall(at)); }

    Cover coverOf(const Booking& booking, QDate day) const {
        const quint32 planned = hoursIn(&LogDay::planned, booking, day);
        if (planned != 0) {
            return planned == booking.hours ? Cover::Planned : Cover::Partly;
        }
        if (day <= dayOf(booking, m_schedule.settings.start)) {
            return Cover::BeforeLog;
        }
        return day < dayOf(booking, m_now) ? Cover::Lapsed : Cover::Partly;
    }

    bool hasOpenHour(const Order& order) const {
        const Booking booking = liveBooking(order);
        for (QDate day = dayOf(booking, std::max(m_now, m_schedule.settings.start));
             day <= dayOf(booking, m_end) && isRunning(order, day); day = day.addDays(1)) {
            if (booking.allowsDay(day) && hoursIn(&LogDay::open, booking, day) != 0 && hasCopy(order, day)) {
                return true;
            }
        }
        return false;
    }

    static bool hasCopy(const Order& order, QDate day) {
        const auto valid =
            std::ranges::count_if(order.spots, [day](const Copy& spot) { return spot.isValidOn(day); });
        return order.isBookend() ? valid == 2 : valid > 0;
    }

    OrderVersion termsOn(const Order& order, QDate day) const {
        auto terms = order.history.rbegin();
        while (terms != order.history.rend() && terms + 1 != order.history.rend() &&
               std::max(dayOf(terms->booking, terms->since), dayOf((terms + 1)->booking, terms->since)) >
                   day) {
            ++terms;
        }
        return terms == order.history.rend() || !m_schedule.onAir ? versionOf(order, m_now) : *terms;
    }

    /// The first whole day under the terms that it has now.
    QDate firstSettledDay(const Order& order) const {
        const Instant amended = order.history.isEmpty() ? m_now : order.history.last().since;
        const Instant settled = std::max(order.entered.value_or(m_now), amended);
        return m_timeline.wall(settled).date.addDays(settled > m_schedule.settings.start ? 1 : 0);
    }

    Balance flightBalance(const Order& order) {
        Held all;
        for (const auto& [day, held] : m_held[&order]) {
            all = {all.plays + held.plays, 0, all.mayLeave || held.mayLeave};
        }
        const std::optional<int> kept = isRecorded(order) ? order.history.last().kept : std::nullopt;
        const qint64 owed = kept.value_or(order.plays) - all.plays;
        Balance balance{.most = std::max<qint64>(owed, 0), .surplus = all.mayLeave ? -owed : 0};
        const Booking booking = liveBooking(order);
        if (booking != order.booking && !kept) {
            return balance;
        }
        // Days without a plan may keep back their part of what the flight had left when it was last amended.
        std::map<Cover, double> days;
        const QDate last = booking.to.isValid() ? booking.to : dayOf(booking, m_end - 1ms);
        for (QDate day = std::max(booking.from, firstSettledDay(order).addDays(-1));
             m_schedule.isLog && day <= last; day = day.addDays(1)) {
            const Cover cover = coverOf(booking, day);
            days[cover] +=
                booking.allowsDay(day) && (cover != Cover::Planned || day >= firstSettledDay(order)) ? 1 : 0;
        }
        const double ahead = days[Cover::Partly] + days[Cover::BeforeLog];
        const auto partOf = [&](double some) {
            return static_cast<qint64>(
                std::ceil(order.plays * some / std::max(some + days[Cover::Planned], 1.0)));
        };
        balance.least = owed - partOf(ahead + days[Cover::Lapsed]) - shareBeforeLog(order);
        balance.lapsed = ahead > 0 ? 0 : owed - shareBeforeLog(order);
        return balance;
    }

    /// Which is not owed.
    qint64 shareBeforeLog(const Order& order) const {
        const OrderVersion terms = versionAt(order, Instant::min());
        double before = 0;
        double all = 0;
        for (QDate day = terms.booking.from; m_schedule.isLog && day.isValid() && day <= terms.booking.to;
             day = day.addDays(1)) {
            all += terms.booking.allowsDay(day) ? 1 : 0;
            before +=
                terms.booking.allowsDay(day) && day < dayOf(terms.booking, m_schedule.settings.start) ? 1 : 0;
        }
        return static_cast<qint64>(std::ceil(terms.plays * before / std::max(all, 1.0)));
    }

    /// Adds one day or week.
    void addPeriod(Balance& balance, const Order& order, QDate first, int length) {
        const QDate entered = m_timeline.wall(order.entered.value_or(m_now)).date;
        const OrderVersion terms = termsOn(order, first.addDays(length - 1));
        const bool isPlain = termsOn(order, first).since == terms.since;
        std::map<Cover, qint64> days;
        qint64 allowed = 0;
        qint64 most = 0;
        Held all;
        for (QDate day = first; day < first.addDays(length); day = day.addDays(1)) {
            const OrderVersion own = termsOn(order, day);
            most = liveBooking(own).allowsDay(day)
                       ? std::max<qint64>({most, own.plays, terms.plays, terms.kept.value_or(0)})
                       : most;
            allowed += terms.booking.allowsDay(day) ? 1 : 0;
            if (liveBooking(terms).allowsDay(day) && isPlain && !terms.kept &&
                (day > entered || !m_schedule.isLog)) {
                ++days[coverOf(terms.booking, day)];
            }
            const auto held = m_held[&order].find(day);
            if (held != m_held[&order].end()) {
                all = {all.plays + held->second.plays, all.missed + held->second.missed,
                       all.mayLeave || held->second.mayLeave};
            }
        }
        const auto partOf = [&](qint64 some) {
            return allowed == 0 ? 0 : terms.plays * some / allowed - (some > 0 && some < allowed ? 1 : 0);
        };
        // Whatever its days, a play that stood in the log within the terms was owed.
        const qint64 stood = length == 1 ? std::min(all.plays + all.missed, most) : 0;
        const bool whole = days[Cover::Planned] == allowed;
        const qint64 least = std::max(partOf(days[Cover::Planned]), whole || first > entered ? 0 : stood);
        balance.least = std::max<qint64>(balance.least + least - all.plays, 0);
        const qint64 withLapsed = std::max(least, partOf(days[Cover::Planned] + days[Cover::Lapsed]));
        balance.lapsed = std::max<qint64>(balance.lapsed + withLapsed - all.plays, 0);
        balance.surplus += all.mayLeave ? std::max<qint64>(all.plays - most - balance.most, 0) : 0;
        balance.most = std::max<qint64>(balance.most + most - all.plays, 0);
    }

    Balance rateBalance(const Order& order) {
        Balance balance;
        const int length = order.per == Per::Day ? 1 : 7;
        QDate first =
            dayOf(order.booking, std::min(m_schedule.settings.start, order.entered.value_or(m_now)));
        first = std::max(first, std::ranges::min(order.history + QList{versionOf(order, m_now)}, {},
                                                 [](const OrderVersion& terms) { return terms.booking.from; })
                                    .booking.from);
        if (order.booking.from.isNull()) {
            first = std::max(first, dayOf(order.booking, m_schedule.settings.start));
        }
        // What it was owed while it was counted another way is not worked out here.
        for (const OrderVersion& terms : order.history) {
            if (terms.renews) {
                first = std::max(first, dayOf(terms.booking, terms.since));
                balance.most = std::max<qint64>(balance.most, terms.plays);
            }
            if (terms.per != order.per) {
                first = std::max(first, firstSettledDay(order).addDays(length - 1));
                balance.most = std::numeric_limits<int>::max();
            }
        }
        QDate last = std::max(dayOf(order.booking, m_end),
                              order.booking.to.isValid() ? dayOf(order.booking, m_now) : QDate());
        if (order.booking.to.isValid()) {
            last = std::min(last, std::max(order.booking.to, firstSettledDay(order)));
        }
        for (QDate day = first.addDays(length == 1 ? 0 : 1 - first.dayOfWeek()); day <= last;
             day = day.addDays(length)) {
            addPeriod(balance, order, day, length);
        }
        return balance;
    }

    /// Planned days without copy are listed as unplaced. This names the first one after them.
    void checkCopy(const Order& order, QDate today) {
        constexpr int kDaysAhead = 35;
        const Booking booking = liveBooking(order);
        const QDate first = std::max(today, dayOf(booking, m_end));
        for (QDate day = first; m_schedule.isLog && isRunning(order, day) && day < first.addDays(kDaysAhead);
             day = day.addDays(1)) {
            const auto due =
                std::ranges::count_if(order.spots, [day](const Copy& spot) { return spot.isDueOn(day); });
            if (booking.allowsDay(day) && (order.isBookend() ? due != 2 : due == 0)) {
                m_inspection.report(
                    Warning, "unplaced",
                    (due == 0
                         ? Text::tr("“%1” (order %2) has no spot that is valid on %3.")
                         : Text::tr("“%1” (order %2) is a bookend, and does not have just two spots on %3."))
                        .arg(orderTitle(order), order.id, QLocale::c().toString(day, u"ddd d MMM")));
                return;
            }
        }
    }

    Inspection& m_inspection;
    const Schedule& m_schedule;
    const Timeline& m_timeline;
    Instant m_now;
    Instant m_end;
    std::map<QDate, LogDay> m_days;
    std::map<const Order*, std::map<QDate, Held>> m_held;
    QHash<QString, std::vector<QDate>> m_listed;
};

} // namespace

void checkAccounts(Inspection& inspection) {
    Accounts accounts(inspection);
    for (const Order& order : inspection.schedule().plan.orders) {
        accounts.check(order);
    }
}

} // namespace hourblock::inline checker
