#pragma once

#include "core/model/progress.h"
#include "core/model/station.h"

// Each of these throws Error, and changes nothing, when the request, rules and settings contradict each
// other.

namespace hourblock::plan {

constexpr int kMostDays = 366;

/// The blocks from `first` up to but without `end`.
struct Span {
    int first = 0;
    int end = 0;
};

/// Where planning ahead goes on: at the log's end, or in the present block if that has passed.
Instant nextStart(const Schedule& log, Instant now);

/// Plans so many local days of the log, from `start` or nextStart(). Hours that are planned already stay, and
/// those that have passed stay empty. Returns the days' blocks.
Span planAhead(Station& station, int days, std::optional<Instant> start, Instant now,
               const Progress& progress = {});

/// Plans an empty schedule as a one-off, from its own orders and `library`, whose cuts need ids. Rotation and
/// separations go on from what `others` planned before its start.
void planOnce(Schedule& schedule, const QList<Cut>& library, int days, const QList<Schedule>& others = {},
              const Progress& progress = {});

/// Plans every hour of a planned schedule anew that has not begun and holds nothing locked.
void planAgain(Schedule& schedule, const QList<Cut>& library, Instant now, const Progress& progress = {});

/// A one-off plan that moves, or gets other blocks or another seed, is planned again for as many days. The
/// log's new seed is for the hours that are planned next.
void changeSettings(Schedule& schedule, const ScheduleSettings& settings, const QList<Cut>& library,
                    Instant now, const Progress& progress = {});

/// Copies a named schedule's hours into the log, with the orders that they serve. They take the place of the
/// log's own, whose spots move elsewhere; hours that have begun or are locked stay. Returns their blocks.
Span putOnLog(Station& station, const QString& name, Instant now, const Progress& progress = {});

} // namespace hourblock::plan
