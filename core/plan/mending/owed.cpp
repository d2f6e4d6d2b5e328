#include "core/plan/mending/owed.h"

#include "core/model/text.h"
#include "core/plan/spots/quota.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

/// A play that loses its place stays within this many days of it.
constexpr int kDaysAround = 6;

QString whyNoDay(const Context& context, const Request& request) {
    if (context.schedule.isLog) {
        return Text::tr("its hours had aired or were locked when it was booked");
    }
    return Text::tr("booked only %1, which leaves it no hour in this period")
        .arg(bookingInWords(liveBooking(*request.order)));
}

/// The first days on which the booking has an hour that may still change.
std::vector<Request::Day> nextOpenDays(const Context& context, const Booking& booking) {
    std::vector<Request::Day> days;
    for (Instant at = std::max(context.now, context.top(0)); at < context.top(context.blockCount());) {
        const WallTime wall = context.timeline.wall(at);
        const QDate day = booking.dayOf(wall);
        if (std::ssize(days) > kDaysAround || (booking.to.isValid() && day > booking.to)) {
            break;
        }
        if (allows(booking, wall) && context.isOpen(context.timeline.blockAt(at)) &&
            (days.empty() || days.back().date != day)) {
            days.push_back({day});
        }
        at += std::min(std::chrono::hours(1) - wall.pastHour(), context.blockLength());
    }
    return days;
}

} // namespace

Owed::Owed(Context& context) : m_context(context), m_listedBefore(context.schedule.unplaced.size()) {
    for (const Order& one : std::as_const(context.schedule.orders)) {
        m_orders.insert(one.id, &one);
    }
}

Request& Owed::requestFor(const Order& order, QDate day) {
    const Period period = periodOf(m_context, order, day);
    Request*& request = m_byPeriod[{&order, period.first}];
    if (request == nullptr) {
        request = &m_requests.emplace_back(Request{.order = &order, .period = period, .shortOn = day});
    }
    const Booking booking = liveBooking(order);
    for (QDate date = std::max(period.first, day.addDays(-kDaysAround));
         date <= std::min(period.last, day.addDays(kDaysAround)); date = date.addDays(1)) {
        const auto place = std::ranges::lower_bound(request->days, date, {}, &Request::Day::date);
        if (booking.allowsDay(date) && (place == request->days.end() || place->date != date)) {
            request->days.insert(place, {date});
        }
    }
    return *request;
}

void Owed::note(const Airing& airing, Then then, const QString& reason) {
    const Entry& entry = *airing.entry;
    const WallTime wall = m_context.timeline.wall(airing.start);
    if (then == Then::Drop || entry.continues() || airing.item->isFixedEvent()) {
        return;
    }
    if (entry.order.isEmpty()) {
        // A show of the library is not lost: its series or its rotation goes on with it.
        const bool takesTurns = !entry.cut->details->series.isEmpty() || entry.cut->airTime() > kLongestSong;
        if (airing.isCommercial() || (entry.byHand && !takesTurns) ||
            (entry.cut->id == kNoCut && airing.item->inStream())) {
            m_context.schedule.unplaced.append(
                {.cut = *entry.cut,
                 .reason =
                     reason.isEmpty() ? Text::tr("its hour was planned anew; send it in again") : reason,
                 .day = wall.date});
        }
        return;
    }
    const Order* owner = order(entry.order);
    if (owner == nullptr || !liveBooking(*owner).allowsDay(owner->booking.dayOf(wall))) {
        return;
    }
    Request& request = requestFor(*owner, owner->booking.dayOf(wall));
    ++request.missing;
    request.onlyChanged = false;
    request.reason = reason;
    if (then == Then::Return) {
        request.homes.push_back(airing.place.block);
    } else {
        m_barred[owner].push_back(airing.place.block);
        request.barred = m_barred[owner];
    }
}

void Owed::noteRefused(const Entry& entry, int block, const QString& reason) {
    const Item item = itemOf(entry, 0);
    note(
        {.entry = &entry, .cut = &*entry.cut, .item = &item, .place = {block}, .start = m_context.top(block)},
        Then::Elsewhere, reason);
}

void Owed::noteMissed(const Airing& airing) {
    const Order* owner = order(airing.entry->order);
    if (owner == nullptr) {
        return;
    }
    const QDate day = owner->booking.dayOf(m_context.timeline.wall(airing.start));
    const Booking booking = liveBooking(*owner);
    if (!booking.allowsDay(day)) {
        return;
    }
    Period period = periodOf(m_context, *owner, day);
    std::vector<Request::Day> days = nextOpenDays(m_context, booking);
    const bool inOwnPeriod = days.empty() || period.contains(days.front().date);
    if (inOwnPeriod) {
        std::erase_if(days, [period](const Request::Day& one) { return !period.contains(one.date); });
    } else {
        period = {days.front().date, days.back().date};
    }
    Request*& request = m_byPeriod[{owner, inOwnPeriod ? period.first : QDate()}];
    if (request == nullptr) {
        request =
            &m_requests.emplace_back(Request{.order = owner, .period = period, .days = days, .shortOn = day});
        if (days.empty()) {
            request->reason = Text::tr("it was missed, and no planned hour of its order is left");
        }
    }
    ++request->missing;
    request->onlyChanged = false;
}

bool Owed::unlist(const QString& order) {
    QList<Unplaced>& listed = m_context.schedule.unplaced;
    const qsizetype index =
        std::ranges::find_if(
            std::as_const(listed),
            [&](const Unplaced& one) { return one.order == order && one.reason != kTakenOutByHand; }) -
        listed.cbegin();
    if (index >= m_listedBefore) {
        return false;
    }
    listed.removeAt(index);
    --m_listedBefore;
    return true;
}

void Owed::unlistIf(const std::function<bool(const Unplaced&)>& picks) {
    QList<Unplaced>& listed = m_context.schedule.unplaced;
    for (qsizetype index = m_listedBefore - 1; index >= 0; --index) {
        if (picks(listed.at(index))) {
            listed.removeAt(index);
            --m_listedBefore;
        }
    }
}

void Owed::setCounted(Request request, bool keepsByHand) {
    if (keepsByHand) {
        m_keptByHand.insert(request.order->id);
        for (const Unplaced& one : std::as_const(m_context.schedule.unplaced)) {
            const bool counts = one.order == request.order->id && one.reason == kTakenOutByHand &&
                                request.period.contains(one.day);
            request.missing -= counts && request.missing > 0 ? 1 : 0;
        }
    }
    m_counted[request.order->id].push_back(request.period);
    Request*& known = m_byPeriod[{request.order, request.period.first}];
    if (known == nullptr) {
        known = &m_requests.emplace_back();
    }
    request.homes = std::move(known->homes);
    *known = std::move(request);
}

void Owed::offerFreedTime() {
    const QDate today = m_context.timeline.wall(m_context.now).date;
    QList<Unplaced>& listed = m_context.schedule.unplaced;
    QList<Unplaced> kept;
    for (const Unplaced& one : listed.first(m_listedBefore)) {
        const Order* owner = order(one.order);
        if (owner == nullptr || m_counted.contains(one.order) || one.day.isNull() ||
            periodOf(m_context, *owner, one.day).last < today || one.cut.kind != Kind::Commercial ||
            one.reason == kTakenOutByHand) {
            kept.append(one);
            continue;
        }
        Request& request = requestFor(*owner, one.day);
        request.onlyChanged = request.onlyChanged || request.missing == 0;
        request.reason = one.reason;
        ++request.missing;
    }
    if (kept.size() < m_listedBefore) {
        const qsizetype before = std::exchange(m_listedBefore, kept.size());
        listed = kept + listed.sliced(before);
    }
}

void Owed::settle() {
    QList<Unplaced> listed = m_context.schedule.unplaced;
    listed.removeIf([this](const Unplaced& one) {
        if (one.order.isEmpty()) {
            return false;
        }
        const Order* owner = order(one.order);
        const auto counted = m_counted.constFind(one.order);
        return owner == nullptr ||
               (one.day.isValid() && owner->cancelled.isValid() && one.day >= owner->cancelled) ||
               (counted != m_counted.cend() &&
                !(one.reason == kTakenOutByHand && m_keptByHand.contains(one.order)) &&
                (one.day.isNull() || !owner->booking.allowsDay(one.day) ||
                 std::ranges::any_of(*counted, [&](Period period) { return period.contains(one.day); })));
    });
    for (const Request& request : m_requests) {
        const QString reason = request.reason.isEmpty() ? whyNoDay(m_context, request) : request.reason;
        const QDate day = request.shortOn.isValid()
                              ? request.shortOn
                              : (request.days.empty() ? request.period.first : request.days.front().date);
        for (int play = 0; play < request.missing; ++play) {
            const QList<Shared<Cut>>& spots = request.order->spots;
            listed.append({.cut = *spots[play % spots.size()],
                           .reason = reason,
                           .order = request.order->id,
                           .day = request.order->booking.allowsDay(day) ? day : QDate()});
        }
    }
    if (listed != m_context.schedule.unplaced) {
        m_context.schedule.unplaced = listed;
    }
    m_requests.clear();
    m_byPeriod.clear();
    m_counted.clear();
}

} // namespace hourblock::plan
