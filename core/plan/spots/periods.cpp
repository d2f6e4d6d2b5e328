#include "core/plan/spots/periods.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

QDate firstDayOf(const Context& context, const Booking& booking) {
    return booking.dayOf(context.timeline.wall(context.top(0)));
}

QDate lastDayOf(const Context& context, const Booking& booking) {
    return booking.dayOf(context.timeline.wall(context.top(plannedCount(context.schedule)) - 1ms));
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

} // namespace hourblock::plan
