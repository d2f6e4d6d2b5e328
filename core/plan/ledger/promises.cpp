#include "core/plan/ledger/promises.h"

#include "core/model/separations.h"

#include <bit>
#include <cmath>

namespace hourblock::plan {
namespace {

/// A version of the terms, with the first day that takes them.
struct DatedVersion {
    OrderVersion terms;
    QDate firstDay;
    int flight = -1; ///< Versions that share one flight's plays have the same number.
};

/// The parts of one of an order's days.
struct DayParts {
    double planned = 0;
    double ahead = 0; ///< What is left of 1 passed without a plan.
};

double partOf(quint32 some, const Ledger::Hours& hours) {
    return std::popcount(some) / std::max<double>(std::popcount(hours.all), 1);
}

DayParts partsOf(const Ledger::Hours& hours, Per per) {
    const quint32 unplanned = hours.all & ~hours.planned;
    const quint32 earlier = unplanned & (std::bit_floor(hours.planned | 1U) - 1);
    // A day that the log joins late counts whole, unless that would cram a day's plays into its end.
    const quint32 joined = per != Per::Day || partOf(earlier, hours) <= 0.5 ? earlier : 0;
    return {partOf(hours.planned | joined, hours), partOf(unplanned & ~joined & ~hours.passed, hours)};
}

QDate mondayOf(QDate day) {
    return day.addDays(1 - day.dayOfWeek());
}

/// Deals an order's plays out to its days. Each day takes an even part of what its period has left, under the
/// terms that it had, so a day's share never depends on what happens after it.
class Dealer {
public:
    Dealer(const Ledger& ledger, const Order& order, Period chosen, QDate horizon)
        : m_ledger(ledger), m_timeline(ledger.context().timeline), m_order(order), m_chosen(chosen),
          m_horizon(horizon), m_isLog(ledger.context().schedule.isLog),
          m_entered(m_timeline.wall(order.entered.value_or(ledger.context().now))),
          // Each order rounds at a point of its own, so that the odd plays of many do not all fall on one
          // day.
          m_rounding(0.02 + 0.96 * 0x1p-53 *
                                static_cast<double>(
                                    packing::drawAt(packing::drawAt(1, nameKey(order.id)), 0) >> 11U)) {
        readVersions();
        findDays();
        countPlays();
    }

    void deal(const std::function<void(Promise&)>& take) {
        const DatedVersion* version = &m_versions.front();
        std::optional<qint64> key;
        for (QDate day = m_days.first; day <= m_days.last; day = day.addDays(1)) {
            const DatedVersion* before = version;
            bool renews = false;
            while (version != &m_versions.back() && (version + 1)->firstDay <= day) {
                renews = (++version)->terms.renews || renews;
            }
            const qint64 next = keyOf(*version, day);
            if (key != next || renews) {
                if (key) {
                    take(finish());
                }
                begin(day);
                m_promise.renews = renews;
                takeTerms(*version, day);
                leaveOutDaysBefore(day);
            } else if (version != before) {
                takeTerms(*version, day);
            }
            key = next;
            addDay(day);
        }
        take(finish());
    }

private:
    struct Held {
        int had = 0;
        int missed = 0;
        int takenOut = 0;
        int strays = 0;
    };

    void readVersions() {
        for (const OrderVersion& terms : m_order.history) {
            m_versions.push_back({terms});
        }
        if (!isRecorded(m_order)) {
            m_versions.push_back({versionOf(m_order, m_ledger.context().now)});
        }
        for (std::size_t index = 1; index < m_versions.size(); ++index) {
            const WallTime wall = m_timeline.wall(m_versions[index].terms.since);
            m_versions[index].firstDay = std::max(m_versions[index - 1].terms.booking.dayOf(wall),
                                                  m_versions[index].terms.booking.dayOf(wall));
        }
        // A one-off plan is made whole from its last terms.
        if (!m_isLog && !m_ledger.context().schedule.onAir) {
            m_versions.erase(m_versions.begin(), m_versions.end() - 1);
        }
        for (int index = static_cast<int>(m_versions.size()) - 1, flight = -1; index >= 0; --index) {
            DatedVersion& version = m_versions[index];
            version.flight = flight < 0 && version.terms.per == Per::Flight ? index : flight;
            flight = version.terms.renews ? -1 : version.flight;
        }
    }

    /// Without a date an order runs from when it was entered, and up to the log's end.
    Period daysUnder(const OrderVersion& terms) const {
        const Booking& booking = terms.booking;
        const Period log{booking.dayOf(m_ledger.start()), booking.dayOf(m_ledger.end())};
        if (!m_isLog) {
            return log;
        }
        const QDate last =
            booking.to.isValid() ? booking.to : (m_chosen.last.isValid() ? m_chosen.last : log.last);
        return {booking.from.isValid() ? booking.from : std::max(log.first, booking.dayOf(m_entered)),
                terms.per != Per::Flight && m_horizon.isValid() ? std::min(last, m_horizon) : last};
    }

    void findDays() {
        const DatedVersion& current = m_versions.back();
        m_days = daysUnder(current.terms);
        const bool hasEnd = m_isLog && current.terms.booking.to == m_days.last;
        m_lastBooked = hasEnd ? QDate() : m_days.last;
        for (const DatedVersion& version : m_versions) {
            m_days.first = std::min(m_days.first, daysUnder(version.terms).first);
            m_days.first =
                version.terms.renews ? std::min(m_days.first, version.firstDay.addDays(-1)) : m_days.first;
        }
        if (m_versions.size() > 1) {
            m_days.last = std::max(m_days.last, current.firstDay);
        }
        for (const std::vector<Tally::Play>* plays : m_ledger.playsOf(m_order)) {
            if (!plays->empty()) {
                m_days = {std::min(m_days.first, m_order.booking.dayOf(wallOf(plays->front()))),
                          std::max(m_days.last, plays->back().date)};
            }
        }
        m_days.last = std::max(m_days.last, m_days.first);
        if (m_versions.front().terms.per == Per::Week) {
            m_days.first = mondayOf(m_days.first);
        }
    }

    static WallTime wallOf(const Tally::Play& play) { return {play.date, std::chrono::hours(play.hour)}; }

    Held& heldOn(QDate day) {
        const auto index =
            static_cast<std::size_t>(m_days.first.daysTo(std::clamp(day, m_days.first, m_days.last)));
        m_held.resize(std::max(m_held.size(), index + 1));
        return m_held[index];
    }

    void countPlays() {
        const DatedVersion* version = &m_versions.front();
        for (const std::vector<Tally::Play>* plays : m_ledger.playsOf(m_order)) {
            for (const Tally::Play& play : *plays) {
                while (version != &m_versions.back() && (version + 1)->terms.since <= play.start) {
                    ++version;
                }
                const OrderVersion& terms = version->terms;
                const QDate day = terms.booking.dayOf(wallOf(play));
                QDate counted = play.daysMoved == 0 ? day : day.addDays(-play.daysMoved);
                // What aired on the day of a renewal, and before it, belongs to the old terms.
                for (const DatedVersion* later = version + 1;
                     later <= &m_versions.back() && later->firstDay <= counted; ++later) {
                    counted = later->terms.renews ? later->firstDay.addDays(-1) : counted;
                }
                Held& held = heldOn(counted);
                const bool stray = terms.cancelled.isValid() && day >= terms.cancelled;
                ++(play.missed ? held.missed : (stray ? held.strays : held.had));
            }
        }
        for (const QDate day : m_order.takenOut) {
            heldOn(day).takenOut += m_order.cancelled.isValid() && day >= m_order.cancelled ? 0 : 1;
        }
    }

    static qint64 keyOf(const DatedVersion& version, QDate day) {
        if (version.flight >= 0) {
            return -1 - version.flight;
        }
        return version.terms.per == Per::Day ? 2 * day.toJulianDay() : 2 * mondayOf(day).toJulianDay() + 1;
    }

    void begin(QDate day) {
        m_promise = {.period = {day, day}};
        m_reached = 0;
        m_dealt = 0;
        m_unbooked = 0;
        m_balance = 0;
        m_firstOwnDay = {};
        m_lastOwnDay = {};
        m_afterEntering = false;
    }

    /// What one of its days weighs against the others. A one-off plan holds all of a flight's plays.
    double weightOf(QDate day) const {
        const OrderVersion& terms = *m_promise.terms;
        if (!terms.booking.allowsDay(day)) {
            return 0;
        }
        return m_isLog || terms.per != Per::Flight
                   ? 1
                   : partsOf(m_ledger.hoursOf(terms.booking, day), terms.per).planned;
    }

    void takeTerms(const DatedVersion& version, QDate day) {
        const OrderVersion& terms = version.terms;
        // A flight that is taken up again gets back what its cancellation dropped.
        if (terms.per == Per::Flight && m_promise.dropped > 0 &&
            (terms.cancelled.isNull() || terms.cancelled > day)) {
            m_reached -= std::exchange(m_promise.dropped, 0);
        }
        m_promise.terms = &terms;
        m_lastOfTerms = terms.per == Per::Flight ? daysUnder(terms).last
                                                 : (terms.per == Per::Day ? day : mondayOf(day).addDays(6));
        // Days at a rate before a flight count towards it, and each has its own plays.
        m_byTheDay = version.flight >= 0 && terms.per != Per::Flight;
        m_weightLeft = 0;
        for (QDate date = day; date <= m_lastOfTerms; date = date.addDays(1)) {
            m_weightLeft += weightOf(date);
        }
    }

    /// A count by the week that takes over from other terms in mid-week books only the rest of that week.
    void leaveOutDaysBefore(QDate day) {
        double before = 0;
        for (QDate date = mondayOf(day); m_promise.terms->per == Per::Week && !m_byTheDay && date < day;
             date = date.addDays(1)) {
            before += weightOf(date);
        }
        if (before > 0) {
            m_unbooked += advance(m_promise.terms->plays * before / (before + m_weightLeft));
        }
    }

    /// Moves on by so much, and returns the whole plays that this passes.
    int advance(double plays) {
        const double before = std::exchange(m_reached, m_reached + plays);
        return static_cast<int>(std::floor(m_reached + m_rounding) - std::floor(before + m_rounding));
    }

    void addDay(QDate day) {
        const auto index = static_cast<std::size_t>(m_days.first.daysTo(day));
        const Held held = index < m_held.size() ? m_held[index] : Held();
        const int dealtBefore = m_dealt;
        const int aheadBefore = m_promise.ahead;
        m_promise.period.last = day;
        m_promise.had += held.had;
        m_promise.missed += held.missed;
        m_promise.takenOut += held.takenOut;
        m_promise.strays += held.strays;
        if (const double weight = m_byTheDay || day > m_lastOfTerms ? 0 : weightOf(day); weight > 0) {
            const double left = std::max(m_promise.terms->plays - m_reached, 0.0);
            dealDay(day, left * weight / std::max(m_weightLeft, weight), held);
            m_weightLeft -= weight;
        } else if (m_byTheDay) {
            m_dealt += advance(held.had);
        }
        m_balance += m_dealt - dealtBefore - (m_promise.ahead - aheadBefore) - held.had;
        m_promise.waiting = std::clamp(m_balance, 0, m_promise.waiting + held.missed);
        if (isChosen(day)) {
            m_promise.chosen.booked += m_dealt - dealtBefore;
            m_promise.chosen.ahead += m_promise.ahead - aheadBefore;
            m_promise.chosen.had += held.had + held.strays;
            m_promise.chosen.missed += held.missed;
        }
    }

    bool isChosen(QDate day) const {
        return (m_chosen.first.isNull() || day >= m_chosen.first) &&
               (m_chosen.last.isNull() || day <= m_chosen.last);
    }

    void dealDay(QDate day, double plays, const Held& held) {
        const OrderVersion& terms = *m_promise.terms;
        const Booking& booking = terms.booking;
        m_firstOwnDay = m_firstOwnDay.isValid() ? m_firstOwnDay : day;
        if (terms.cancelled.isValid() && day >= terms.cancelled) {
            m_promise.dropped += advance(plays);
            return;
        }
        m_promise.hasDayBeforeCancelling = true;
        const Ledger::Hours hours = m_ledger.hoursOf(booking, day);
        const bool beforeLog = day < booking.dayOf(m_ledger.start());
        if ((m_lastBooked.isValid() && day > m_lastBooked) ||
            (beforeLog && (booking.from.isNull() || !m_isLog))) {
            m_unbooked += advance(plays);
            return;
        }
        m_lastOwnDay = day;
        if (!m_isLog) {
            dealOneOff(day, hours, plays, held);
        } else if (beforeLog && day < booking.dayOf(m_entered) && day >= m_order.booking.from) {
            const int count = advance(plays);
            m_promise.notOwed += count;
            m_dealt += count;
        } else if ((hours.all & ~hoursBefore(booking, day, m_entered)) == 0) {
            m_dealt += advance(held.had);
        } else if (booking.from.isNull() && terms.per != Per::Flight &&
                   day == booking.dayOf(m_ledger.start())) {
            // Without a first day, it books none of the hours before the log.
            Ledger::Hours inLog = hours;
            const quint32 early = hours.all & hoursBefore(booking, day, m_ledger.start());
            inLog.passed |= early;
            const DayParts parts = partsOf(inLog, terms.per);
            m_unbooked += advance(plays * std::min(partOf(early, hours), 1 - parts.planned - parts.ahead));
            dealPlanned(day, hours, parts, plays, held);
        } else {
            dealPlanned(day, hours, partsOf(hours, terms.per), plays, held);
        }
    }

    /// A one-off plan books only the share of its own hours.
    void dealOneOff(QDate day, const Ledger::Hours& hours, double plays, const Held& held) {
        if (m_promise.terms->per == Per::Flight) {
            dealPlanned(day, hours, {1}, plays, held);
            return;
        }
        const double before = partOf(hours.all & ~hours.planned & (hours.planned - 1), hours);
        const double planned = partOf(hours.planned, hours);
        m_unbooked += advance(plays * before);
        dealPlanned(day, hours, {planned}, plays, held);
        m_unbooked += advance(plays * std::max(1 - before - planned, 0.0));
    }

    void dealPlanned(QDate day, const Ledger::Hours& hours, DayParts parts, double plays, const Held& held) {
        const int due = advance(plays * parts.planned);
        const int ahead = advance(plays * parts.ahead);
        const bool passed = hours.passed == hours.all;
        m_afterEntering = true;
        m_dealt += due + ahead;
        const WallTime soon{m_ledger.now().date, m_ledger.now().time + std::chrono::hours(1) - Duration(1)};
        m_promise.ending = m_promise.ending && (passed || m_isLog) &&
                           (hours.all & hoursBefore(m_promise.terms->booking, day, soon)) != 0;
        const bool hasCopy = hasCopyOn(m_order, day);
        m_promise.hadLapse = m_promise.hadLapse || parts.planned + parts.ahead < 0.999;
        m_promise.lackedCopy =
            m_promise.lackedCopy || (passed && !hasCopy && held.had + held.missed == 0 && due > 0);
        if (!passed && !hasCopy) {
            const int lacking = std::max(due - held.had - held.takenOut, 0);
            m_promise.noCopy += lacking + ahead;
            m_promise.plannedWithoutCopy.emplace_back(day, lacking);
            m_promise.firstWithoutCopy =
                m_promise.firstWithoutCopy.isValid() ? m_promise.firstWithoutCopy : day;
            return;
        }
        m_promise.ahead += ahead;
        m_promise.firstAhead = m_promise.firstAhead.isNull() && parts.ahead > 0 ? day : m_promise.firstAhead;
        if (hours.open != 0) {
            const double usable = partOf(held.had > 0 ? hours.planned : hours.open, hours);
            m_promise.openDays.push_back({day, due, parts.ahead > 0 || usable < 0.5 ? usable : 1});
            m_promise.openHad += held.had;
        }
    }

    /// The period's plays by its last terms, less those of the days that are not its own any more.
    int bookedPlays() {
        const OrderVersion& terms = *m_promise.terms;
        if (terms.kept &&
            (terms.per == Per::Flight || (m_promise.dropped > 0 && m_promise.hasDayBeforeCancelling))) {
            return *terms.kept;
        }
        if (terms.per != Per::Flight && m_firstOwnDay.isNull()) {
            return 0;
        }
        if (m_weightLeft > 1e-6) {
            m_unbooked += advance(std::max(terms.plays - m_reached, 0.0));
        }
        const int booked = std::max(terms.plays - m_promise.dropped - m_unbooked, 0);
        // A flight that other terms replace keeps what it aired.
        if (terms.per == Per::Flight) {
            return std::max(booked, std::min(m_promise.had, booked + m_unbooked));
        }
        // The days of a week that have passed keep what they had.
        return terms.per == Per::Week && m_afterEntering ? std::max(booked, m_dealt) : booked;
    }

    Promise& finish() {
        Promise& promise = m_promise;
        const OrderVersion& terms = *promise.terms;
        promise.booked = bookedPlays();
        promise.notOwed = std::min(promise.notOwed, promise.booked);
        // A day or week that was over when the order was entered is owed only what the log holds for it.
        if (terms.per != Per::Flight && !m_afterEntering) {
            const int held = std::min(promise.had + promise.missed + promise.takenOut, promise.booked);
            const bool cleared = terms.booking.from.isNull() || m_lastOwnDay < m_order.booking.from;
            promise.booked = cleared ? held : promise.booked;
            promise.notOwed = promise.booked - held;
        }
        promise.noCopy = std::min(promise.noCopy, promise.booked - promise.notOwed);
        promise.ahead = std::min(promise.ahead, promise.booked - promise.notOwed - promise.noCopy);
        promise.lapsed = m_afterEntering ? std::max(promise.booked - m_dealt, 0) : 0;
        if (isChosen(m_lastOwnDay.isValid() ? m_lastOwnDay : promise.period.last)) {
            promise.chosen.booked = std::max<qint64>(promise.chosen.booked + promise.booked - m_dealt, 0);
        }
        return promise;
    }

    const Ledger& m_ledger;
    const Timeline& m_timeline;
    const Order& m_order;
    Period m_chosen;
    QDate m_horizon;
    bool m_isLog;
    WallTime m_entered;
    double m_rounding;
    std::vector<DatedVersion> m_versions;
    Period m_days;
    QDate m_lastBooked;       ///< Null where its own dates end it.
    std::vector<Held> m_held; ///< By day, up to the last that has any.

    // Of the period in hand.
    Promise m_promise;
    double m_reached = 0; ///< How many of its plays are dealt, dropped or unbooked.
    int m_dealt = 0;
    int m_unbooked =
        0;             ///< The share of days outside the log, where the order has no date that includes them.
    int m_balance = 0; ///< What its days so far are due and lack.
    double m_weightLeft = 0;
    QDate m_lastOfTerms;
    QDate m_firstOwnDay;
    QDate m_lastOwnDay;
    bool m_byTheDay = false;
    bool m_afterEntering = false; ///< It has a day that had not ended when the order was entered.
};

} // namespace

void forEachPromise(const Ledger& ledger, const Order& order, Period chosen, QDate horizon,
                    const std::function<void(Promise&)>& take) {
    Dealer(ledger, order, chosen, horizon).deal(take);
}

} // namespace hourblock::plan
