#pragma once

#include "app/cli/call.h"
#include "core/model/timeline.h"
#include "core/store/station_file.h"

namespace hourblock::cli {

/// --schedule, for verbs that work on a station.
Options stationOptions();

/// --save and --schedule, for verbs that make a schedule.
Options saveOptions();

/// --now, for verbs that ask what has aired.
Options nowOptions();

/// --now in the timeline's zone, or else the present.
Instant chosenNow(const Call& call, const Timeline& timeline);

/// The name that --schedule gives; or else the log's, where it has hours or stands alone; or else that of the
/// schedule on air, or the last one. Throws Error when the station has no such schedule.
QString chosenScheduleName(const Call& call, const StationFile& file);

Schedule chosenSchedule(const Call& call, const StationFile& file);

/// Backs the station up before it is changed, when that is due. A failure is told, and stops nothing.
void backUpBeforeEdit(const StationFile& file);

/// For StationFile::update(), where the edit ends in mending.
StationFile::AfterMerge mendingAfterMerge(const Call& call);

/// What to say when ensureLog() took the log's name from another schedule; otherwise empty.
QString renamedForLog(const Station& before, const Station& after);

/// With --save, adds the schedule to that station. Only a schedule that --schedule names is replaced, and
/// never the log.
void saveIfAsked(const Call& call, Schedule schedule);

/// The two halves of that, for a verb that makes its schedule from the station. The first opens and backs up
/// the file of --save. The second, inside an update, names the schedule and puts it in.
StationFile stationToSaveIn(const Call& call);
void putSchedule(const Call& call, Station& station, Schedule& schedule);

/// A name for a schedule made from this input.
QString scheduleNameFor(const Call& call, const QString& input);

} // namespace hourblock::cli
