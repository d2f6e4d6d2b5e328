#pragma once

#include "core/formats/write/job.h"
#include "core/formats/write/output.h"

namespace hourblock {

/// What an audience is told of: a programme, or a sweep as a whole. Its times are whole seconds.
struct GuideEntry {
    Instant start;
    Instant end;
    QString title;
    QString description; ///< A programme's own, or its artist, or a line for each cut of a sweep.
    QString category;
    QString series; ///< Of an episode, whose own title is `title`.
    std::optional<int> season;
    std::optional<int> episode;
    std::optional<int> lastEpisode;

    /// "S01E02", "E02", "S01E03-E04", or nothing.
    QString number() const;
};

/// The programmes of the job's days, without commercials and idents. A show is one entry with the breaks
/// inside it, and in the log it lasts for its whole slot.
QList<GuideEntry> guideEntries(const Job& job, Output& out);

/// The schedule's name, or a stand-in.
QString channelName(const Job& job);

} // namespace hourblock
