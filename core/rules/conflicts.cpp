#include "core/rules/conflicts.h"

#include "core/model/booking.h"
#include "core/model/error.h"
#include "core/model/fixed_events.h"
#include "core/model/separations.h"
#include "core/model/text.h"
#include "core/packing/item.h"
#include "core/rules/ad_ledger.h"

#include <set>

namespace hourblock::inline rules {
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
    require(rules.shortestPart.value_or(1min) >= 1min,
            Text::tr("The shortest part of a show must be 1:00 or more"));
    require(rules.overlap >= 0ms && rules.overlap <= 30s,
            Text::tr("The overlap must lie between 0:00 and 0:30"));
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

QString eventName(const FixedEvent& event) {
    return Text::tr("“%1” (%2, at %3)")
        .arg(event.cut->title, formatDuration(event.cut->airTime()), fixedTimeText(event.time));
}

void requireEvent(const FixedEvent& event) {
    const Booking& booking = event.booking;
    const Duration period = event.time.every == Recurrence::Hourly ? 1h : 24h;
    require(event.time.at >= 0ms && event.time.at < period,
            Text::tr("The fixed event “%1” needs a time, such as :00 for every hour or 12:30 for every day")
                .arg(event.cut->title));
    require(event.cut->airTime() >= 0ms && event.cut->airTime() <= period,
            Text::tr("The fixed event %1 would still be on air when it is due again").arg(eventName(event)));
    require(booking.from.isNull() || booking.to.isNull() || booking.from <= booking.to,
            Text::tr("The fixed event %1 ends on a date before it begins").arg(eventName(event)));
}

/// Runs the events for a week and a day, after which they only repeat.
void requireWeekOfEvents(const ScheduleSettings& settings, const Rules& rules, const Timeline& timeline,
                         Instant from) {
    AdLedger ads(rules, timeline);
    std::optional<DueEvent> previous;
    for (const DueEvent& next : dueEvents(rules.fixedEvents, timeline, from, from + std::chrono::days(8))) {
        const FixedEvent& event = *next.event;
        if (previous && previous->end() > next.start) {
            throw Error(Text::tr("The fixed events %1 and %2 overlap")
                            .arg(eventName(*previous->event), eventName(event)));
        }
        const Duration length = settings.blockLength;
        const Duration offset = ((next.start - settings.start) % length + length) % length;
        const bool runsOn =
            rules.runOn && event.cut->kind == Kind::Programme && event.time.every == Recurrence::Daily;
        if (offset + event.cut->airTime() > length && !runsOn) {
            throw Error(Text::tr("The fixed event %1 runs %2 past the end of its block")
                            .arg(eventName(event), formatDuration(offset + event.cut->airTime() - length)));
        }
        if (event.cut->kind == Kind::Commercial) {
            if (previous && previous->event->cut->kind == Kind::Commercial && previous->end() == next.start) {
                throw Error(Text::tr("The fixed commercials %1 and %2 touch")
                                .arg(eventName(*previous->event), eventName(event)));
            }
            if (const auto cap = ads.exceeded(next.start, event.cut->airTime())) {
                throw Error(
                    Text::tr("The fixed commercial %1 cannot air: %2").arg(eventName(event), cap->reason()));
            }
            ads.add(next.start, event.cut->airTime());
        }
        previous = next;
    }
}

} // namespace

void requireConsistent(const ScheduleSettings& settings, const Rules& rules) {
    for (const SongRule& rule : rules.songRules) {
        const QString problem = songRuleProblem(rule);
        require(problem.isEmpty(), Text::tr("A song rule cannot be used: %1").arg(problem));
    }
    requireFigures(settings, rules);
    if (rules.fixedEvents.isEmpty()) {
        return;
    }
    const Timeline timeline(settings);
    std::set<Instant> weeks{settings.start};
    for (const FixedEvent& event : rules.fixedEvents) {
        requireEvent(event);
        if (!event.booking.from.isNull()) {
            weeks.insert(std::max(settings.start, timeline.instantOf(event.booking.from, QTime(0, 0))));
        }
    }
    for (const Instant from : weeks) {
        requireWeekOfEvents(settings, rules, timeline, from);
    }
}

} // namespace hourblock::inline rules
