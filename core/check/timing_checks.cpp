#include "core/check/inspection.h"
#include "core/model/booking.h"
#include "core/model/fixed_events.h"
#include "core/model/text.h"

#include <set>

namespace hourblock::inline checker {
namespace {

using namespace std::chrono_literals;
using enum Finding::Severity;

void checkBlockTiming(Inspection& inspection, int index, const QString& deadAirMessage) {
    const QList<Item>& items = inspection.schedule().blocks[index].items;
    if (inspection.isUnplanned(index)) {
        return;
    }
    Duration end{};
    Duration deadAir{};
    for (int position = 0; position < items.size(); ++position) {
        const Item& item = items[position];
        const Duration due = item.fixedOffset.value_or(end);
        if (due < end) {
            inspection.report(Broken, "fixed-late", {index, position},
                              Text::tr("the fixed event “%1” starts %2 late.")
                                  .arg(itemTitle(item), formatDuration(end - due)));
        }
        deadAir += std::max(due - end, 0ms);
        end = std::max(due, end) + item.duration();
    }
    const Duration left = inspection.schedule().settings.blockLength - end;
    if (left < 0ms) {
        inspection.report(Broken, "overrun", {index, -1},
                          Text::tr("it overruns by %1.").arg(formatDuration(-left)));
    }
    if (deadAir += std::max(left, 0ms); deadAir > 0ms) {
        inspection.report(Warning, "dead-air", {index, -1}, deadAirMessage.arg(formatDuration(deadAir)));
    }
}

} // namespace

void checkTiming(Inspection& inspection) {
    const QString deadAirMessage = Text::tr("%1 of dead air.");
    for (int index = inspection.firstBlock(); index < inspection.endBlock(); ++index) {
        checkBlockTiming(inspection, index, deadAirMessage);
    }
}

void checkFixedEvents(Inspection& inspection) {
    const Schedule& schedule = inspection.schedule();
    if (schedule.rules.fixedEvents.isEmpty()) {
        return;
    }
    const Timeline& timeline = inspection.timeline();
    std::set<std::pair<Instant, QString>> present;
    for (const Airing& airing : inspection.airings()) {
        if (airing.item->isFixedEvent()) {
            present.emplace(timeline.blockStart(airing.place.block) + *airing.item->fixedOffset,
                            airing.cut->title);
        }
    }
    const Instant start = timeline.blockStart(inspection.firstBlock());
    const Instant end = timeline.blockStart(inspection.endBlock());
    for (const DueEvent& due : dueEvents(schedule.rules.fixedEvents, timeline, start, end)) {
        // A clock's own slots take the place of hourly events.
        const int block = timeline.blockAt(due.start);
        if (due.start >= start && !inspection.isUnplanned(block) &&
            (due.event->time.every == Recurrence::Daily ||
             !(inspection.hasOwnClock(block) ||
               due.start < timeline.blockStart(block) + schedule.blocks[block].basis->coveredFor)) &&
            !present.contains({due.start, due.event->cut->title})) {
            // An hour that aired before the event was added can no longer be mended.
            inspection.report(schedule.onAir ? Warning : Broken, "fixed-missing", {block, -1},
                              Text::tr("the fixed event “%1” at %2 is missing.")
                                  .arg(due.event->cut->title, fixedTimeText(due.event->time)));
        }
    }
}

void checkParts(Inspection& inspection) {
    // A planned show has breaks and filler between its parts; a streamed one only fixed events.
    const bool planned = inspection.schedule().planned();
    const Airing* previous = nullptr;
    for (const Airing& airing : inspection.airings()) {
        const Item& item = *airing.item;
        if (item.isFixedEvent() || (planned && item.kind != Kind::Programme)) {
            continue;
        }
        const bool follows = previous != nullptr && previous->item->arrival == item.arrival &&
                             previous->entry->from + previous->length == airing.entry->from;
        const bool cutOff = airing.place.block < inspection.firstBlock() + 1 && inspection.firstBlock() > 0;
        if (item.continues() && !follows && (previous != nullptr || !cutOff)) {
            inspection.report(
                Broken, "run-on", airing.place,
                Text::tr("“%1” does not follow on from its part before.").arg(airing.cut->title));
        }
        previous = &airing;
    }
}

} // namespace hourblock::inline checker
