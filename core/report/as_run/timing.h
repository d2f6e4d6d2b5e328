#pragma once

#include "core/model/timeline.h"
#include "core/report/as_run/logged.h"
#include "core/report/as_run/matcher.h"

namespace hourblock::report {

/// Whether its lines lack dates.
bool needsDay(const Logged& logged);

/// The lines at their instants, in order. Those without a date start on `day`, and go past midnight when
/// their times do. Of an hour that the clocks repeat, a line takes the pass that the file's order shows, or
/// else the one that `matcher` likes better.
QList<AsRunLine> timedLines(const Logged& logged, const Timeline& timeline, QDate day, Matcher& matcher);

/// How many times as well a guess must fit as any other.
constexpr double kClearlyBetter = 1.5;

/// From 0 to 1, by its first lines.
double fitOn(const Logged& logged, const Timeline& timeline, QDate day, Matcher& matcher);

/// The one of `days` on which lines without dates fit clearly best. Throws Untimed if there is none.
QDate bestDay(const Logged& logged, const Timeline& timeline, const QList<QDate>& days, Matcher& matcher);

/// The whole hours by which the lines would have to move to fit far better, or 0.
int hoursOff(const QList<AsRunLine>& lines, Matcher& matcher);

} // namespace hourblock::report
