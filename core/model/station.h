#pragma once

#include "core/model/schedule.h"

namespace hourblock {

/// All that a station file holds.
struct Station {
    QList<Cut> library;        ///< By ascending id.
    QList<Schedule> schedules; ///< The log, where there is one, comes first.
    CutId lastCutId = kNoCut;  ///< No id is given twice.

    bool operator==(const Station&) const = default;
};

/// Never translated.
inline const QString kLogName = QStringLiteral("Log");

/// Null while the station has none.
const Schedule* logOf(const Station& station);

/// Makes an empty log where there is none. It takes the place of a lone schedule that was never used, with
/// its settings and rules, and has the `usual` figures where no rule is set. Any other schedule that has its
/// name becomes "Log 2".
Schedule& ensureLog(Station& station, const Rules& usual = {});

/// Gives the cut a new id, which it returns.
CutId addToLibrary(Station& station, Cut cut);

/// The index of the schedule with this name, or -1.
int indexOfSchedule(const Station& station, const QString& name);

/// `wanted`, or "wanted 2", "wanted 3" and so on where that is taken.
QString unusedScheduleName(const Station& station, const QString& wanted);

/// An empty schedule with the default settings.
Schedule newSchedule(const QString& name);

/// An empty stream with the rules and settings of `before`, named for its day. It starts at the same time
/// of day, on the first day that is still to come.
Schedule followingSchedule(const Station& station, const Schedule& before, Instant now);

/// Whether there is no cut anywhere in it.
bool isBlank(const Station& station);

} // namespace hourblock
