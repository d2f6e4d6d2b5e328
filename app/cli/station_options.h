#pragma once

#include "app/cli/call.h"
#include "core/store/station_file.h"

namespace hourblock::cli {

/// --schedule, for verbs that work on a station.
Options stationOptions();

/// --save and --schedule, for verbs that make a schedule.
Options saveOptions();

/// The name that --schedule gives, or else that of the station's last schedule. Throws Error when the
/// station has no such schedule.
QString chosenScheduleName(const Call& call, const StationFile& file);

Schedule chosenSchedule(const Call& call, const StationFile& file);

/// Backs the station up before it is changed, when that is due. A failure is told, and stops nothing.
void backUpBeforeEdit(const StationFile& file);

/// With --save, adds the schedule to that station. Only a schedule that --schedule names is replaced.
/// `library` is merged into the station's.
void saveIfAsked(const Call& call, Schedule schedule, const QList<Cut>& library = {});

/// A name for a schedule made from this input.
QString scheduleNameFor(const Call& call, const QString& input);

} // namespace hourblock::cli
