#pragma once

#include "core/formats/write/export.h"

namespace hourblock {

/// A playout system's folder, and how it wants the schedule.
struct PlayoutFolder {
    QString path;
    const Format* format = nullptr; ///< One that writes a folder.
    WriteOptions options;
};

/// The format that keeps a folder for this one's players: itself, or its hourly form. Throws Error for one
/// that has none, naming the choices.
const Format& publishedFormat(const QString& name);

/// How a folder differs from the schedule, from the present hour on. What has ended is left alone.
struct Publication {
    Export changed;        ///< The files to write, with the warnings of all.
    QStringList withdrawn; ///< Files that were published for hours which the schedule no longer has.
    std::vector<Interval> outOfDate; ///< The time that those two concern, in order.
    qsizetype unchanged = 0;
    Instant end;       ///< Where the schedule runs out.
    NamedBytes record; ///< What the folder holds afterwards, for the next time.

    bool isUpToDate() const { return outOfDate.empty(); }
};

/// Only reads. Throws Error when the schedule has ended.
Publication preparePublication(const Schedule& schedule, const PlayoutFolder& folder, Instant now,
                               const Progress& progress = {});

/// Replaces each changed file whole, all of them or none. Throws Error, also rather than empty a folder.
void publish(const Publication& publication, const PlayoutFolder& folder);

/// "Mon 1 Mar 06:00 to 08:00".
QString intervalName(const Schedule& schedule, Interval interval);

/// "Wrote 2 files and left 166 as they were. The folder runs until Mon 8 Mar 06:00."
QString publicationInWords(const Schedule& schedule, const Publication& publication);

} // namespace hourblock
