#include "core/model/fixed_events.h"

#include <algorithm>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

std::vector<Instant> hourlyStarts(Duration at, const Timeline& timeline, Instant from, Instant to) {
    std::vector<Instant> starts;
    while (from < to) {
        const Instant start = from + (at - timeline.wall(from).pastHour() + 1h) % 1h;
        // Where the clocks move by half an hour in between, the next turn finds the right moment.
        if (timeline.wall(start).pastHour() == at) {
            starts.push_back(start);
        }
        from = start + 1ms;
    }
    return starts;
}

std::vector<Instant> dailyStarts(Duration at, const Timeline& timeline, Instant from, Instant to) {
    std::vector<Instant> starts;
    const QTime time = QTime::fromMSecsSinceStartOfDay(static_cast<int>(at.count()));
    const QDate last = timeline.wall(to).date;
    for (QDate date = timeline.wall(from).date; time.isValid() && date <= last; date = date.addDays(1)) {
        if (const Instant start = timeline.instantOf(date, time); timeline.wall(start).time == at) {
            starts.push_back(start);
        }
    }
    return starts;
}

bool isFixedShow(const FixedEvent& event) {
    return event.time.every == Recurrence::Daily && event.cut->kind == Kind::Programme &&
           event.cut->airTime() > kLongestSong;
}

std::vector<DueEvent> turnsOf(const FixedEvent& event, const Timeline& timeline, Instant from, Instant to) {
    std::vector<DueEvent> turns;
    const auto startsOf = event.time.every == Recurrence::Hourly ? hourlyStarts : dailyStarts;
    for (const Instant start : startsOf(event.time.at, timeline, from, to)) {
        if (start >= from && start < to && !event.cut->source->gone &&
            allows(event.booking, timeline.wall(start))) {
            turns.push_back({.event = &event, .start = start, .length = event.cut->airTime()});
        }
    }
    return turns;
}

/// Takes from the hourly events, which are in order, those under the show, or splits the show around them.
std::vector<DueEvent> partsAmong(DueEvent show, std::vector<DueEvent>& hourly) {
    const auto isUnder = [&show](const DueEvent& other) {
        return other.start < show.end() && show.start < other.end();
    };
    std::vector<DueEvent> parts;
    if (!show.event->pauses) {
        std::erase_if(hourly, isUnder);
    }
    for (const DueEvent& other : hourly) {
        if (isUnder(other)) {
            const Duration before = std::max(other.start - show.start, 0ms);
            if (before > 0ms) {
                parts.push_back({show.event, show.start, show.from, before});
            }
            show = {show.event, other.end(), show.from + before, show.length - before};
        }
    }
    parts.push_back(show);
    return parts;
}

qint64 daysOf(const Booking& booking) {
    return booking.to.isNull()
               ? std::numeric_limits<qint64>::max()
               : (booking.from.isNull() ? std::numeric_limits<int>::max() : booking.from.daysTo(booking.to));
}

/// An event of fewer days takes the place of a regular one. Shows and hourly events settle it by themselves.
void preEmpt(std::vector<DueEvent>& hourly, std::vector<DueEvent>& daily) {
    std::vector<DueEvent> dated;
    for (const std::vector<DueEvent>* turns : {&hourly, &daily}) {
        std::ranges::copy_if(*turns, std::back_inserter(dated),
                             [](const DueEvent& turn) { return turn.event->booking.to.isValid(); });
    }
    const auto givesWay = [&dated](const DueEvent& turn) {
        return std::ranges::any_of(dated, [&](const DueEvent& other) {
            const bool settled = turn.event->time.every != other.event->time.every &&
                                 (isFixedShow(*turn.event) || isFixedShow(*other.event));
            // A notice inside a show is no reason to drop the show.
            const bool takesItsTime =
                other.start <= turn.start || !isFixedShow(*turn.event) || isFixedShow(*other.event);
            return other.start < turn.end() && turn.start < other.end() && !settled && takesItsTime &&
                   daysOf(other.event->booking) < daysOf(turn.event->booking);
        });
    };
    std::erase_if(hourly, givesWay);
    std::erase_if(daily, givesWay);
}

} // namespace

std::vector<DueEvent> dueEvents(const QList<FixedEvent>& events, const Timeline& timeline, Instant from,
                                Instant to) {
    Duration reach{};
    for (const FixedEvent& event : events) {
        reach = std::max(reach, event.cut->airTime() * (event.pauses ? 4 : 1));
    }
    std::vector<DueEvent> hourly;
    std::vector<DueEvent> daily;
    for (const FixedEvent& event : events) {
        std::ranges::copy(turnsOf(event, timeline, from - reach, to + reach),
                          std::back_inserter(event.time.every == Recurrence::Hourly ? hourly : daily));
    }
    preEmpt(hourly, daily);
    const auto inOrder = [](const DueEvent& one) { return std::pair(one.start, one.end()); };
    std::ranges::stable_sort(hourly, {}, inOrder);
    std::vector<DueEvent> found;
    for (const DueEvent& turn : daily) {
        std::ranges::copy(isFixedShow(*turn.event) ? partsAmong(turn, hourly) : std::vector{turn},
                          std::back_inserter(found));
    }
    found.insert(found.begin(), hourly.begin(), hourly.end());
    std::erase_if(found, [&](const DueEvent& one) {
        return one.start >= to || (one.start < from && one.end() <= from);
    });
    std::ranges::stable_sort(found, {}, inOrder);
    return found;
}

Block emptyBlock(const QList<FixedEvent>& events, const Timeline& timeline, int index) {
    const Instant top = timeline.blockStart(index);
    const Instant bottom = timeline.blockStart(index + 1);
    Block block;
    Instant busyUntil = top;
    for (const DueEvent& due : dueEvents(events, timeline, top, bottom)) {
        const Instant start = std::max(due.start, top);
        if (start < busyUntil) {
            continue; // The checker reports it as missing.
        }
        busyUntil = std::min(due.end(), bottom);
        Item item =
            itemOf(partOf(entryOf(due.event->cut), due.from + (start - due.start), busyUntil - start));
        item.fixedOffset = start - top;
        block.items.append(std::move(item));
    }
    return block;
}

} // namespace hourblock
