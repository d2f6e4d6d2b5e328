#include "core/broadcast/booking.h"
#include "core/broadcast/checks/inspection.h"
#include "core/broadcast/fixed_events.h"
#include "core/broadcast/text.h"

#include <set>

namespace hourblock {
namespace {

using namespace std::chrono_literals;
using enum Finding::Severity;

void checkBlockTiming(Inspection& inspection, int index, const QString& deadAirMessage) {
    const QList<Item>& items = inspection.schedule().blocks[index].items;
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
    for (int index = 0; index < inspection.schedule().blocks.size(); ++index) {
        checkBlockTiming(inspection, index, deadAirMessage);
    }
}

void checkFixedEvents(Inspection& inspection) {
    const Schedule& schedule = inspection.schedule();
    if (schedule.rules.fixedEvents.isEmpty()) {
        return;
    }
    const Clock& clock = inspection.clock();
    std::set<std::pair<Instant, QString>> present;
    for (const Airing& airing : inspection.airings()) {
        if (airing.item->fixedOffset) {
            present.emplace(clock.blockStart(airing.place.block) + *airing.item->fixedOffset,
                            airing.cut->title);
        }
    }
    const Instant start = schedule.settings.start;
    const Instant end = clock.blockStart(static_cast<int>(schedule.blocks.size()));
    for (const Occurrence& due : occurrences(schedule.rules.fixedEvents, clock, start, end)) {
        if (due.start >= start && !present.contains({due.start, due.event->title})) {
            // An hour that aired before the event was added can no longer be mended.
            inspection.report(schedule.onAir ? Warning : Broken, "fixed-missing",
                              {static_cast<int>((due.start - start) / schedule.settings.blockLength), -1},
                              Text::tr("the fixed event “%1” at %2 is missing.")
                                  .arg(due.event->title, fixedTimeText(due.event->booking)));
        }
    }
}

void checkRunOn(Inspection& inspection) {
    const Airing* previous = nullptr;
    for (const Airing& airing : inspection.airings()) {
        const Item& item = *airing.item;
        if (item.fixedOffset) {
            continue;
        }
        if (item.runOnOffset > 0ms &&
            (previous == nullptr || previous->item->arrival != item.arrival || !previous->item->runOnOffset ||
             *previous->item->runOnOffset + previous->cut->duration != item.runOnOffset)) {
            inspection.report(
                Broken, "run-on", airing.place,
                Text::tr("“%1” does not follow on from its part before.").arg(airing.cut->title));
        }
        previous = &airing;
    }
}

} // namespace hourblock
