#include "core/broadcast/conflicts.h"

#include "core/broadcast/booking.h"
#include "core/broadcast/error.h"
#include "core/broadcast/fixed_events.h"
#include "core/broadcast/rules/ad_ledger.h"
#include "core/broadcast/separations.h"
#include "core/broadcast/text.h"
#include "core/packing/item.h"

#include <set>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

void require(bool holds, const QString& message) {
    if (!holds) {
        throw Error(message);
    }
}

void requireFigures(const ScheduleSettings& settings, const Rules& rules) {
    require(settings.blockLength > 0ms && settings.blockLength.count() <= packing::kMaxCapacity,
            Text::tr("A block must be longer than 0:00 and at most %1")
                .arg(formatDuration(Duration(packing::kMaxCapacity))));
    require(rules.maxSweep.value_or(1ms) > 0ms, Text::tr("The longest sweep must be longer than 0:00"));
    require(rules.maxBreak.value_or(1ms) > 0ms, Text::tr("The longest break must be longer than 0:00"));
    require(rules.maxAdsPerHour.value_or(0ms) >= 0ms, Text::tr("The ad time an hour cannot be negative"));
    for (const Separation& separation : separations()) {
        const Duration distance = (rules.*separation.distance).value_or(0ms);
        require(distance >= 0ms && distance <= std::chrono::days(366),
                Text::tr("The separation by %1 must lie between 0:00 and a year").arg(separation.noun()));
    }
    for (const DaypartCap& cap : rules.daypartCaps) {
        require(cap.fromHour >= 0 && cap.fromHour < 24 && cap.toHour >= 0 && cap.toHour <= 24 &&
                    cap.fromHour != cap.toHour,
                Text::tr("The daypart %1 needs two different hours between 00 and 24").arg(daypartText(cap)));
        require(cap.limit >= 0ms, Text::tr("The ad time in %1 cannot be negative").arg(daypartText(cap)));
    }
}

QString eventName(const Cut& event) {
    return Text::tr("“%1” (%2, at %3)")
        .arg(event.title, formatDuration(event.duration), fixedTimeText(event.booking));
}

void requireEvent(const Cut& event) {
    const Booking& booking = event.booking;
    const Duration period = booking.fixed == Recurrence::Hourly ? 1h : 24h;
    require(booking.fixed != Recurrence::None && booking.at >= 0ms && booking.at < period,
            Text::tr("The fixed event “%1” needs a time, such as :00 for every hour or 12:30 for every day")
                .arg(event.title));
    require(event.duration >= 0ms && event.duration <= period,
            Text::tr("The fixed event %1 would still be on air when it is due again").arg(eventName(event)));
    require(booking.from.isNull() || booking.to.isNull() || booking.from <= booking.to,
            Text::tr("The fixed event %1 ends on a date before it begins").arg(eventName(event)));
}

/// Runs the events for a week and a day, after which they only repeat.
void requireWeekOfEvents(const ScheduleSettings& settings, const Rules& rules, const Clock& clock,
                         Instant from) {
    AdLedger ads(rules, clock);
    std::optional<Occurrence> previous;
    for (const Occurrence& next : occurrences(rules.fixedEvents, clock, from, from + std::chrono::days(8))) {
        const Cut& event = *next.event;
        if (previous && previous->end() > next.start) {
            throw Error(Text::tr("The fixed events %1 and %2 overlap")
                            .arg(eventName(*previous->event), eventName(event)));
        }
        const Duration length = settings.blockLength;
        const Duration offset = ((next.start - settings.start) % length + length) % length;
        const bool runsOn =
            rules.runOn && event.kind == Kind::Programme && event.booking.fixed == Recurrence::Daily;
        if (offset + event.duration > length && !runsOn) {
            throw Error(Text::tr("The fixed event %1 runs %2 past the end of its block")
                            .arg(eventName(event), formatDuration(offset + event.duration - length)));
        }
        if (event.kind == Kind::Commercial) {
            if (previous && previous->event->kind == Kind::Commercial && previous->end() == next.start) {
                throw Error(Text::tr("The fixed commercials %1 and %2 touch")
                                .arg(eventName(*previous->event), eventName(event)));
            }
            if (const auto cap = ads.exceeded(next.start, event.duration)) {
                throw Error(
                    Text::tr("The fixed commercial %1 cannot air: %2").arg(eventName(event), cap->reason()));
            }
            ads.add(next.start, event.duration);
        }
        previous = next;
    }
}

} // namespace

void requireConsistent(const ScheduleSettings& settings, const Rules& rules) {
    requireFigures(settings, rules);
    if (rules.fixedEvents.isEmpty()) {
        return;
    }
    const Clock clock(settings);
    std::set<Instant> weeks{settings.start};
    for (const Cut& event : rules.fixedEvents) {
        requireEvent(event);
        if (!event.booking.from.isNull()) {
            weeks.insert(std::max(settings.start, clock.instantOf(event.booking.from, QTime(0, 0))));
        }
    }
    for (const Instant from : weeks) {
        requireWeekOfEvents(settings, rules, clock, from);
    }
}

} // namespace hourblock
