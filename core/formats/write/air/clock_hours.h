#pragma once

#include "core/formats/write/air/airings.h"
#include "core/formats/write/output.h"

namespace hourblock {

/// PlayIt Live's own names, which the other programs can be told.
inline const QString kDefaultNames = QStringLiteral("%y%m%d%H");

/// Returns the pattern. Throws Error unless it gives each hour a name of its own inside the folder.
QString checkedNames(const QString& pattern);

/// The part of the job's days that the schedule spans.
Interval scheduledStretch(const Job& job);

/// What a file holds that a player loads on the hour.
struct ClockHour {
    QString path;
    Interval onAir;
    std::span<const Airing> airings; ///< Those that start in it.
};

/// The job's local hours, whole, over `airings`, which are in order. An hour that the clocks repeat has one
/// name, so it is one, with a warning.
QList<ClockHour> clockHours(const Job& job, Output& out, std::span<const Airing> airings,
                            const QString& extension);

} // namespace hourblock
