#pragma once

#include "app/cli/call.h"
#include "core/formats/read/reading.h"
#include "core/model/schedule.h"

namespace hourblock::cli {

/// --algorithm, --seed, --block, --start and --zone.
Options scheduleOptions();

/// The default settings, overridden by whichever of those options the call has.
ScheduleSettings scheduleSettings(const Call& call);

/// --block, or else the length that the input states, or else the default.
Duration blockLengthFor(const Call& call, const Reading& reading);

/// Streams the records in. A fixed event is listed as unplaced.
void streamRecords(Schedule& schedule, QList<Record> records, Instant now);

/// Tells each cut that found no place, on standard error.
void reportUnplaced(const QList<Unplaced>& unplaced);

/// How a row with a fixed time is listed when it arrives in a stream.
Unplaced unstreamed(const Record& fixedEvent);

} // namespace hourblock::cli
