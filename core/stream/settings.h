#pragma once

#include "core/model/progress.h"
#include "core/model/schedule.h"

// Changes to a whole stream. Each throws Error, naming the conflict, and leaves the schedule as it was, when
// the rules cannot be kept.

namespace hourblock::inline stream {

/// Repacks when the new settings change what fits where. A new start or zone does so only under fixed
/// events; otherwise it moves nothing, and the checker lists any rule that this breaks.
void changeSettings(Schedule& schedule, const ScheduleSettings& settings, Instant now,
                    const Progress& progress = {});

/// Repacks under the new rules.
void changeRules(Schedule& schedule, const Rules& rules, Instant now, const Progress& progress = {});

/// Takes every cut of the stream out of its block and lets it wait again, in arrival order.
void rewind(Schedule& schedule);

} // namespace hourblock::inline stream
