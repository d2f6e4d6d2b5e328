#include "core/broadcast/fixed_events.h"

#include <algorithm>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

std::vector<Instant> hourlyStarts(Duration at, const Clock& clock, Instant from, Instant to) {
    std::vector<Instant> starts;
    while (from < to) {
        const Instant start = from + (at - clock.wall(from).pastHour() + 1h) % 1h;
        // Where the clocks move by half an hour in between, the next turn finds the right moment.
        if (clock.wall(start).pastHour() == at) {
            starts.push_back(start);
        }
        from = start + 1ms;
    }
    return starts;
}

std::vector<Instant> dailyStarts(Duration at, const Clock& clock, Instant from, Instant to) {
    std::vector<Instant> starts;
    const QTime time = QTime::fromMSecsSinceStartOfDay(static_cast<int>(at.count()));
    const QDate last = clock.wall(to).date;
    for (QDate date = clock.wall(from).date; time.isValid() && date <= last; date = date.addDays(1)) {
        if (const Instant start = clock.instantOf(date, time); clock.wall(start).time == at) {
            starts.push_back(start);
        }
    }
    return starts;
}

} // namespace

std::vector<Occurrence> occurrences(const QList<Cut>& events, const Clock& clock, Instant from, Instant to) {
    std::vector<Occurrence> found;
    for (const Cut& event : events) {
        const auto startsOf = event.booking.fixed == Recurrence::Hourly ? hourlyStarts : dailyStarts;
        for (const Instant start : startsOf(event.booking.at, clock, from - event.duration, to)) {
            const bool inside = start < to && (start >= from || start + event.duration > from);
            if (inside && allows(event.booking, clock.wall(start))) {
                found.push_back({&event, start});
            }
        }
    }
    std::ranges::stable_sort(found, {},
                             [](const Occurrence& one) { return std::pair(one.start, one.end()); });
    return found;
}

Block emptyBlock(const QList<Cut>& events, const Clock& clock, int index) {
    const Instant top = clock.blockStart(index);
    const Instant bottom = clock.blockStart(index + 1);
    Block block;
    Instant busyUntil = top;
    for (const Occurrence& occurrence : occurrences(events, clock, top, bottom)) {
        const Instant start = std::max(occurrence.start, top);
        if (start < busyUntil) {
            continue; // The checker reports it as missing.
        }
        busyUntil = std::min(occurrence.end(), bottom);
        Item item{.kind = occurrence.event->kind, .cuts = {*occurrence.event}, .fixedOffset = start - top};
        if (busyUntil - start < occurrence.event->duration) {
            item.cuts.first().duration = busyUntil - start;
            item.runOnOffset = start - occurrence.start;
        }
        block.items.append(std::move(item));
    }
    return block;
}

} // namespace hourblock
