#pragma once

#include "core/broadcast/progress.h"
#include "core/broadcast/schedule.h"

namespace hourblock {

/// The index of the schedule with this name, or -1.
int indexOfSchedule(const Station& station, const QString& name);

/// `wanted`, or "wanted 2", "wanted 3" and so on where that is taken.
QString unusedScheduleName(const Station& station, const QString& wanted);

/// An empty schedule with the default settings.
Schedule newSchedule(const QString& name);

/// An empty schedule with the rules and settings of `before`, named for its day. It starts at the same time
/// of day, on the first day that is still to come and that no planned period of the station covers.
Schedule followingSchedule(const Station& station, const Schedule& before, Instant now);

/// Repacks when the new settings change what fits where. A new start or zone does so only for a planned
/// period or under fixed events; otherwise it moves nothing, and the checker lists any rule that this breaks.
void changeSettings(Schedule& schedule, const ScheduleSettings& settings, Instant now,
                    const Progress& progress = {}, const QList<Cut>& library = {});

/// Repacks under the new rules; a planned period is planned again, with the library's help. Throws Error,
/// naming the conflict, and leaves the schedule as it was, when the rules cannot be kept.
void changeRules(Schedule& schedule, const Rules& rules, const QList<Cut>& library, Instant now,
                 const Progress& progress = {});

/// Whether there is no cut anywhere in it.
bool isBlank(const Schedule& schedule);
bool isBlank(const Station& station);

/// Takes every cut of the stream out of its block and lets it wait again, in arrival order.
void rewind(Schedule& schedule);

/// The time in all its blocks that nothing fills.
Duration deadAir(const Schedule& schedule);

/// How many cuts of the stream stand in blocks.
qsizetype placedCount(const Schedule& schedule);

/// Where the item with this arrival number stands; for a programme that runs on, its first part.
std::optional<Place> placeOfArrival(const Schedule& schedule, int arrival);

/// Whether an item stands there.
bool hasItemAt(const Schedule& schedule, Place place);

} // namespace hourblock
