#include "core/stream/settings.h"

#include "core/stream/scheduler.h"
#include "core/stream/stream.h"

#include <map>

namespace hourblock::inline stream {

void changeSettings(Schedule& schedule, const ScheduleSettings& settings, Instant now,
                    const Progress& progress) {
    Schedule changed = schedule;
    const ScheduleSettings old = std::exchange(changed.settings, settings);
    const bool moved = old.start != settings.start || old.zone != settings.zone;
    if (old.seed != settings.seed || old.blockLength != settings.blockLength ||
        old.algorithm != settings.algorithm || (moved && !schedule.rules.fixedEvents.isEmpty())) {
        repack(changed, now, progress);
    }
    schedule = changed;
}

void changeRules(Schedule& schedule, const Rules& rules, Instant now, const Progress& progress) {
    Schedule changed = schedule;
    changed.rules = rules;
    repack(changed, now, progress);
    schedule = changed;
}

void rewind(Schedule& schedule) {
    std::map<int, QList<Cut>> byArrival;
    for (const Place place : streamOf(schedule).places) {
        const Item& item = schedule.at(place);
        for (const Entry& entry : item.entries) {
            if (!entry.continues()) {
                byArrival[item.arrival] << *entry.cut;
            }
        }
    }
    for (const Unplaced& entry : std::as_const(schedule.unplaced)) {
        byArrival[entry.arrival] << entry.cut;
    }
    QList<Cut> waiting;
    for (const auto& [arrival, cuts] : byArrival) {
        waiting += cuts;
    }
    schedule = {.name = schedule.name,
                .settings = schedule.settings,
                .rules = schedule.rules,
                .waiting = waiting + schedule.waiting,
                .skipped = schedule.skipped,
                .plan = {schedule.plan.orders}};
}

} // namespace hourblock::inline stream
