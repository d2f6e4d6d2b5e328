#include "core/plan/spots/quota.h"

#include "core/model/running_order.h"
#include "core/model/separations.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

QDate firstDayOf(const Context& context, const Booking& booking) {
    return booking.dayOf(context.timeline.wall(context.top(0)));
}

QDate lastDayOf(const Context& context, const Booking& booking) {
    return booking.dayOf(context.timeline.wall(context.top(plannedCount(context.schedule)) - 1ms));
}

/// The plays that are due once `days` of a period's `whole` have passed. Each order rounds at a point of its
/// own, so that the odd plays of many do not all fall on one day.
int playsAfter(const Context& context, const Order& order, double days, double whole) {
    const double rounding = 0.02 + 0.96 * context.draw(nameKey(order.id), 0);
    return static_cast<int>(std::floor(order.plays * days / std::max(whole, 1e-9) + rounding));
}

} // namespace

Period periodOf(const Context& context, const Order& order, QDate day) {
    const Booking& booking = order.booking;
    Period period{day, day};
    if (order.per == Per::Week) {
        period = {day.addDays(1 - day.dayOfWeek()), day.addDays(7 - day.dayOfWeek())};
    } else if (order.per == Per::Flight) {
        const bool ownDates = context.schedule.isLog;
        period = {ownDates && booking.from.isValid() ? booking.from : firstDayOf(context, booking),
                  ownDates && booking.to.isValid() ? booking.to : lastDayOf(context, booking)};
    }
    return {booking.from.isValid() ? std::max(period.first, booking.from) : period.first,
            booking.to.isValid() ? std::min(period.last, booking.to) : period.last};
}

qint64 playsDue(const Context& context, const Order& order, Period days) {
    const Booking booking = liveBooking(order);
    days.first = booking.from.isValid() ? std::max(days.first, booking.from) : days.first;
    days.last = booking.to.isValid() ? std::min(days.last, booking.to) : days.last;
    qint64 plays = 0;
    for (QDate day = days.first; day <= days.last;) {
        const Period period = periodOf(context, order, day);
        int before = 0;
        int through = 0;
        int whole = 0;
        for (QDate date = period.first; date <= period.last; date = date.addDays(1)) {
            const int counts = order.booking.allowsDay(date) ? 1 : 0;
            before += date < days.first ? counts : 0;
            through += date <= days.last ? counts : 0;
            whole += counts;
        }
        plays += playsAfter(context, order, through, whole) - playsAfter(context, order, before, whole);
        day = (order.per == Per::Flight ? days.last : period.last).addDays(1);
    }
    return plays;
}

std::vector<int> blocksFor(const Context& context, const Request& request) {
    const Booking booking = liveBooking(*request.order);
    const Timeline& timeline = context.timeline;
    const QTime dayStart(booking.overnight, 0);
    const Instant end = std::min(timeline.instantOf(request.days.back().date.addDays(1), dayStart),
                                 context.top(context.blockCount()));
    std::vector<int> blocks;
    for (Instant at = std::max(timeline.instantOf(request.days.front().date, dayStart), context.top(0));
         at < end;) {
        const WallTime wall = timeline.wall(at);
        const int block = timeline.blockAt(at);
        if (allows(booking, wall) && (blocks.empty() || blocks.back() != block)) {
            blocks.push_back(block);
        }
        at = std::min(at + 1h - wall.pastHour(), context.top(block + 1));
    }
    return blocks;
}

Quota::Quota(const Context& context, const std::vector<const Order*>& orders,
             const std::function<bool(int)>& mayChange)
    : m_context(context), m_end(context.timeline.wall(context.top(plannedCount(context.schedule)))) {
    const Timeline& timeline = context.timeline;
    int first = context.firstUnaired();
    int end = context.blockCount();
    while (first < end && !mayChange(first)) {
        ++first;
    }
    while (end > first && !mayChange(end - 1)) {
        --end;
    }
    m_firstOpen = timeline.wall(context.top(std::min(first, end))).date.addDays(-1);
    m_lastOpen = timeline.wall(context.top(end)).date;

    // Only the periods that reach into the open blocks are read, however long the log is.
    Period span{m_lastOpen, m_firstOpen};
    for (const Order* order : orders) {
        const Booking& booking = order->booking;
        if (booking.to.isNull() || booking.to >= m_firstOpen.addDays(-7)) {
            const QDate from =
                booking.from.isValid() ? std::max(booking.from, m_firstOpen.addDays(-7)) : m_firstOpen;
            span = {std::min(span.first, periodOf(context, *order, from).first),
                    std::max(span.last, periodOf(context, *order, m_lastOpen).last)};
        }
    }
    const int firstRead = std::max(
        timeline.blockAt(timeline.instantOf(std::min(span.first, m_firstOpen.addDays(-7)), QTime(0, 0))), 0);
    const int endRead = std::min(
        timeline.blockAt(timeline.instantOf(std::min(span.last, m_end.date).addDays(2), QTime(0, 0))) + 1,
        context.blockCount());
    m_firstDate = timeline.wall(context.top(firstRead)).date.addDays(-1);
    for (int block = firstRead; block < endRead; ++block) {
        for (Instant at = context.top(block);
             context.block(block).planned() && at < context.top(block + 1);) {
            const WallTime wall = timeline.wall(at);
            m_hours.resize(std::max<std::size_t>(m_hours.size(), m_firstDate.daysTo(wall.date) + 1));
            Hours& hours = m_hours[m_firstDate.daysTo(wall.date)];
            hours.planned |= 1U << wall.hour();
            hours.open |= mayChange(block) ? 1U << wall.hour() : 0U;
            at += 1h - wall.pastHour();
        }
    }
    countPlays(orders, firstRead, endRead);
}

void Quota::countPlays(const std::vector<const Order*>& orders, int first, int end) {
    QHash<QString, const Order*> wanted;
    for (const Order* order : orders) {
        wanted.insert(order->id, order);
    }
    constexpr int kBlocksAtOnce = 256;
    for (int block = first; block < end; block += kBlocksAtOnce) {
        for (const Airing& airing :
             runningOrder(m_context.schedule, block, std::min(block + kBlocksAtOnce, end))) {
            const Entry& entry = *airing.entry;
            if (const Order* order =
                    entry.order.isEmpty() || entry.continues() ? nullptr : wanted.value(entry.order)) {
                const QDate day = order->booking.dayOf(m_context.timeline.wall(airing.start));
                if (m_context.wasMissed(airing.start)) {
                    m_missed[order->id].push_back(day);
                } else {
                    ++m_plays[order->id][day];
                }
            }
        }
    }
}

Quota::Hours Quota::hoursOn(QDate date) const {
    const qint64 index = m_firstDate.daysTo(date);
    Hours hours = index >= 0 && index < std::ssize(m_hours) ? m_hours[index] : Hours();
    if (date >= m_end.date) {
        hours.ahead = Booking::kAllHours & ~hours.planned & (date > m_end.date ? ~0U : ~0U << m_end.hour());
    }
    return hours;
}

/// Those of the booking's hours that belong to the day.
Quota::Hours Quota::hoursOf(const Booking& booking, QDate day) const {
    const quint32 night = booking.hours & ((1U << booking.overnight) - 1);
    const quint32 rest = booking.hours & ~night;
    const Hours today = hoursOn(day);
    const Hours tomorrow = night == 0 ? Hours() : hoursOn(day.addDays(1));
    return {(today.planned & rest) | (tomorrow.planned & night),
            (today.open & rest) | (tomorrow.open & night), (today.ahead & rest) | (tomorrow.ahead & night)};
}

std::vector<Quota::DayParts> Quota::daysOf(const Order& order, Period period) const {
    const double hourCount = std::max(std::popcount(order.booking.hours), 1);
    std::vector<DayParts> days;
    for (QDate day = period.first; day <= period.last; day = day.addDays(1)) {
        if (!order.booking.allowsDay(day)) {
            continue;
        }
        const Hours hours = hoursOf(order.booking, day);
        DayParts parts{day, 0, std::popcount(hours.planned) / hourCount,
                       std::popcount(hours.ahead) / hourCount, hours.open != 0};
        const double absent = std::max(1 - parts.planned - parts.ahead, 0.0);
        if (m_context.schedule.isLog) {
            // A day that the log joins late counts whole, unless that would cram a day's plays into its end.
            const bool countsWhole = parts.planned > 0 && (order.per != Per::Day || absent <= 0.5);
            (countsWhole ? parts.planned : parts.before) += absent;
        } else if (order.per == Per::Flight) {
            parts.ahead = 0; // A one-off plan holds all of a flight's plays.
        } else {
            parts.before += absent;
        }
        days.push_back(parts);
    }
    return days;
}

Request Quota::requestFor(const Order& order, Period period) const {
    const double hourCount = std::max(std::popcount(order.booking.hours), 1);
    const std::vector<DayParts> days = daysOf(order, period);
    double whole = 0;
    for (const DayParts& share : days) {
        whole += share.before + share.planned + share.ahead;
    }
    const auto dueAfter = [&](double part) { return playsAfter(m_context, order, part, whole); };
    const std::map<QDate, int> plays = m_plays.value(order.id);
    Request request{.order = &order, .period = period};
    double reached = 0;
    double open = 0;
    double ahead = 0;
    int behind = 0;
    for (const DayParts& share : days) {
        const int due = dueAfter(reached + share.before + share.planned) - dueAfter(reached + share.before);
        reached += share.before + share.planned + share.ahead;
        if (order.cancelled.isValid() && share.date >= order.cancelled) {
            break;
        }
        const auto found = plays.find(share.date);
        const int had = found == plays.end() ? 0 : found->second;
        ahead += share.ahead;
        if (share.open) {
            const Hours hours = hoursOf(order.booking, share.date);
            const double usable = std::popcount(had > 0 ? hours.planned : hours.open) / hourCount;
            request.days.push_back({share.date, due, share.ahead > 0 || usable < 0.5 ? usable : 1});
            request.missing += due - had;
            request.had += had;
            open += share.planned;
        } else {
            behind += due - had;
        }
    }
    // Without a day to come, what is behind is simply short.
    request.missing += open + ahead > 0 ? static_cast<int>(std::lround(behind * open / (open + ahead)))
                                        : std::max(behind, 0);
    // Make-goods for earlier days or weeks are no surplus.
    const auto owed = static_cast<int>(
        std::ranges::count_if(m_missed.value(order.id), [period](QDate day) { return day < period.first; }));
    request.missing += std::clamp(-request.missing, 0, owed);
    if (whole == 0 && !m_context.schedule.isLog && order.per == Per::Flight) {
        request.missing = order.plays;
    }
    return request;
}

std::vector<Request> Quota::requestsOf(const Order& order, bool past) const {
    const Booking booking = liveBooking(order);
    std::vector<Request> requests;
    if (order.per == Per::Flight) {
        const bool isOver = booking.to.isValid() && booking.to < m_firstOpen.addDays(past ? -7 : 0) &&
                            m_context.schedule.isLog;
        if (!isOver) {
            requests.push_back(requestFor(order, periodOf(m_context, order, {})));
        }
    } else {
        const QDate from =
            booking.from.isValid() ? std::max(booking.from, m_firstOpen.addDays(past ? -7 : 0)) : m_firstOpen;
        for (QDate day = from; day <= m_lastOpen && (booking.to.isNull() || day <= booking.to);) {
            requests.push_back(requestFor(order, periodOf(m_context, order, day)));
            day = requests.back().period.last.addDays(1);
        }
    }
    const bool listsPast = past && (booking.from.isValid() || order.per == Per::Flight);
    std::erase_if(requests, [&](const Request& request) {
        return request.days.empty() && (!listsPast || request.missing <= 0);
    });
    return requests;
}

} // namespace hourblock::plan
