#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// Something that really aired.
struct AsRunLine {
    Shared<Cut> cut; ///< The station's where it is known, and otherwise what the line says of it.
    Instant start;
    Duration precision{}; ///< It may have started up to so much later: a minute where seconds are not logged.
    std::optional<Duration> duration;

    /// The start of the entry that it aired. It has none when it was unscheduled.
    std::optional<Instant> due;

    bool byHand = false; ///< Reconciling leaves it as it was corrected.
    bool struck = false; ///< It was logged, but did not air.

    bool operator==(const AsRunLine&) const = default;
};

/// What one as-run log told of a stretch of time.
struct AsRun {
    /// Which cuts the log records. Only those can count as missed.
    enum class Scope : quint8 { All, Spots, Songs };

    QString source;
    Instant from; ///< Entries that start from here up to but without `to` are judged.
    Instant to;
    Scope scope = Scope::All;
    QList<AsRunLine> lines; ///< In airing order.

    bool operator==(const AsRun&) const = default;
};

} // namespace hourblock
