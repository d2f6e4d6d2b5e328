#pragma once

#include "core/formats/write/job.h"
#include "core/formats/write/output.h"

namespace hourblock {

/// What an audience is told of: a programme, or a sweep as a whole. Its times are whole seconds.
struct GuideEntry {
    Instant start;
    Instant end;
    QString title;
    QString description; ///< A programme's artist, or a line for each cut of a sweep.
    QString category;
};

/// The programmes of the job's days, without commercials and idents.
QList<GuideEntry> guideEntries(const Job& job, Output& out);

/// The schedule's name, or a stand-in.
QString channelName(const Schedule& schedule);

} // namespace hourblock
