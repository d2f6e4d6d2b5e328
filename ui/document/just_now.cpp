#include "ui/document/just_now.h"

#include "core/plan/changes.h"

namespace hourblock {

JustNow tellChanges(const Station& before, const Station& after, int shown) {
    for (const int index : {shown, 0}) {
        const Schedule& schedule = after.schedules[index];
        const int named = indexOfSchedule(before, schedule.name);
        const bool renamed = named < 0 && before.schedules.size() == after.schedules.size();
        const Schedule earlier = before.schedules.value(renamed ? index : named);
        if (!schedule.planned() || earlier.blocks == schedule.blocks) {
            continue;
        }
        if (const plan::Changes changes =
                plan::changesBetween(earlier.planned() ? earlier : Schedule(), schedule);
            !changes.isEmpty()) {
            return {.schedule = schedule.name,
                    .words = plan::changesInWords(changes, schedule),
                    .blocks = changes.changed,
                    .firstAdded = changes.firstAdded};
        }
    }
    return {};
}

} // namespace hourblock
