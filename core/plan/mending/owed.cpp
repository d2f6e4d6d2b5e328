#include "core/plan/mending/owed.h"

#include "core/model/text.h"
#include "core/plan/spots/periods.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

/// A play that loses its place stays within this many days of it.
constexpr int kDaysAround = 6;

} // namespace

Owed::Owed(Context& context) : m_context(context) {
    for (const Order& one : std::as_const(context.schedule.plan.orders)) {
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
    if (then == Then::Drop || !entry.beginsPlay() || airing.item->isFixedEvent()) {
        return;
    }
    if (entry.order.isEmpty()) {
        if (airing.isCommercial() || entry.byHand || (entry.cut->id == kNoCut && airing.item->inStream())) {
            m_context.schedule.unplaced.append(
                {.cut = *entry.cut,
                 .reason = reason.isEmpty()
                               ? Text::tr("its hour was planned anew, and has no place for it now")
                               : reason,
                 .day = wall.date});
        }
        return;
    }
    const Order* owner = order(entry.order);
    if (owner == nullptr || !liveBooking(*owner).allowsDay(owner->booking.dayOf(wall))) {
        return;
    }
    if (!m_started) {
        m_homes.emplace(owner, airing.place.block);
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

std::vector<int> Owed::homesOf(const Order& order) const {
    std::vector<int> homes;
    for (auto [home, end] = m_homes.equal_range(&order); home != end; ++home) {
        homes.push_back(home->second);
    }
    return homes;
}

void Owed::start(std::deque<Request> requests) {
    m_started = true;
    m_requests = std::move(requests);
    for (Request& request : m_requests) {
        if (!request.goesLast()) {
            m_byPeriod[{request.order, request.period.first}] = &request;
        }
    }
}

void Owed::settle() {
    for (const Request& request : m_requests) {
        if (request.missing > 0 && !request.onlyChanged && !request.reason.isEmpty()) {
            m_failures[request.order].push_back({request.period, request.reason, request.shortOn});
        }
    }
    m_requests.clear();
    m_byPeriod.clear();
}

const Owed::Failure* Owed::failureOf(const Order& order, Period days) const {
    const auto failures = m_failures.find(&order);
    if (failures == m_failures.end()) {
        return nullptr;
    }
    const auto found =
        std::find_if(failures->second.rbegin(), failures->second.rend(), [days](const Failure& one) {
            return one.period.first <= days.last && days.first <= one.period.last;
        });
    return found == failures->second.rend() ? nullptr : &*found;
}

} // namespace hourblock::plan
