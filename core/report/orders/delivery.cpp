#include "core/report/orders/delivery.h"

#include "core/model/text.h"
#include "core/plan/spots/quota.h"
#include "core/report/as_run/outcomes.h"

namespace hourblock::report {
namespace {

/// What the schedule shows of one order.
struct Tally {
    const Order* order = nullptr;
    Delivery delivery;
    QDate firstPlay; ///< Placed or listed, whatever the report's days.

    void noteDay(QDate day) {
        firstPlay = day.isValid() && (firstPlay.isNull() || day < firstPlay) ? day : firstPlay;
    }
};

class Books {
public:
    Books(Schedule schedule, Days days, Instant now)
        : m_schedule(std::move(schedule)), m_context(m_schedule, m_noCuts, now), m_days(days),
          m_planned(plannedCount(m_schedule)) {
        for (const Order& order : std::as_const(m_schedule).orders) {
            m_tallies.insert(order.id, {&order});
        }
        countPlays();
        countListed();
    }

    QList<Delivery> deliveries() const {
        QList<Delivery> result;
        for (const Order& order : m_schedule.orders) {
            result.append(settled(m_tallies[order.id]));
        }
        return result;
    }

private:
    void countPlays() {
        for (const Outcome& outcome : outcomesOf(m_schedule)) {
            const auto tally = outcome.order.isEmpty() ? m_tallies.end() : m_tallies.find(outcome.order);
            if (tally == m_tallies.end() || !outcome.due || outcome.continues) {
                continue;
            }
            const QDate day = tally->order->booking.dayOf(m_context.timeline.wall(*outcome.due));
            tally->noteDay(day);
            if (Delivery& delivery = tally->delivery; m_days.contains(day)) {
                ++(outcome.state == Outcome::State::Missed ? delivery.missed : delivery.scheduled);
                delivery.aired += outcome.state == Outcome::State::Aired ? 1 : 0;
            }
        }
    }

    void countListed() {
        for (const Unplaced& listed : std::as_const(m_schedule).unplaced) {
            if (const auto tally = m_tallies.find(listed.order); tally != m_tallies.end()) {
                tally->noteDay(listed.day);
                if (wasDueOn(listed, tally->order->booking, m_days)) {
                    ++tally->delivery.unplaced;
                    tally->delivery.reason = listed.reason;
                }
            }
        }
    }

    /// An order without a first day runs from when it was booked, and one without a last to the log's end.
    plan::Period daysOf(const Tally& tally) const {
        const Order& order = *tally.order;
        const auto dayAt = [&](Instant at) { return order.booking.dayOf(m_context.timeline.wall(at)); };
        plan::Period period{order.booking.from, liveBooking(order).to};
        if (period.first.isNull() || !m_schedule.isLog) {
            const QDate began = tally.firstPlay.isValid() ? tally.firstPlay : dayAt(m_context.now);
            period.first = std::max(plan::periodOf(m_context, order, began).first, dayAt(m_context.top(0)));
        }
        if (period.last.isNull() || !m_schedule.isLog) {
            period.last = m_days.last.isValid() && m_schedule.isLog
                              ? m_days.last
                              : dayAt(m_context.top(m_planned) - Duration(1));
        }
        return {m_days.first.isValid() ? std::max(period.first, m_days.first) : period.first,
                m_days.last.isValid() ? std::min(period.last, m_days.last) : period.last};
    }

    /// The first of the order's hours on those days that no plan covers.
    std::optional<Instant> firstUnplanned(const Order& order, plan::Period period, Instant from) const {
        const Timeline& timeline = m_context.timeline;
        const Booking booking = liveBooking(order);
        const Instant end = timeline.instantOf(period.last.addDays(1), QTime(booking.overnight, 0));
        from = std::max(from, timeline.instantOf(period.first, QTime(booking.overnight, 0)));
        for (Instant at = from; at < end; at += std::chrono::hours(1)) {
            const int block = timeline.blockAt(at);
            if ((block < 0 || block >= m_planned || !m_context.block(block).planned()) &&
                allows(booking, timeline.wall(at))) {
                return at;
            }
        }
        return std::nullopt;
    }

    Delivery settled(const Tally& tally) const {
        const Order& order = *tally.order;
        const plan::Period period = daysOf(tally);
        Delivery delivery = tally.delivery;
        const qint64 counted = delivery.scheduled + delivery.unplaced;
        const bool cutShort = liveBooking(order) != order.booking;
        const bool wholeFlight = order.per == Per::Flight && m_days.isAll() && !cutShort;
        delivery.booked = wholeFlight ? order.plays : plan::playsDue(m_context, order, period);
        const std::optional<Instant> toCome = firstUnplanned(order, period, m_context.now);
        // A cancellation drops the plays that stood on its days, which need not be their even share.
        if (cutShort && m_days.isAll() && !toCome) {
            delivery.booked = counted;
        }
        if (counted >= delivery.booked || !delivery.reason.isEmpty()) {
            return delivery;
        }
        if (toCome) {
            delivery.reason =
                Text::tr("the rest are in days that are not planned yet, from %1")
                    .arg(QLocale::c().toString(m_context.timeline.wall(*toCome).date, u"d MMM yyyy"));
        } else if (delivery.missed > 0) {
            delivery.reason = Text::tr("plays were missed, and not made good on these days");
        } else if (firstUnplanned(order, period, Instant::min())) {
            delivery.reason = Text::tr("some of its hours passed without a plan");
        } else {
            delivery.reason = m_days.isAll()
                                  ? Text::tr("some of its days had aired when it was booked or changed")
                                  : Text::tr("the rest are on its other days");
        }
        return delivery;
    }

    Schedule m_schedule;
    QList<Cut> m_noCuts;
    plan::Context m_context;
    Days m_days;
    int m_planned;
    QHash<QString, Tally> m_tallies;
};

} // namespace

QList<Delivery> deliveriesOf(const Schedule& schedule, Days days, Instant now) {
    return Books(schedule, days, now).deliveries();
}

} // namespace hourblock::report
