#pragma once

#include "core/formats/write/job.h"
#include "core/model/running_order.h"

#include <vector>

namespace hourblock {

/// The running order, with the parts of a programme as one airing where they touch.
std::vector<Airing> joinedAirings(const Schedule& schedule);

/// The same of the job's days and a day either side, which shows how their edges go on.
std::vector<Airing> joinedAirings(const Job& job);

/// Those that start on the job's days.
std::vector<Airing> chosenAirings(const Job& job);

/// Whether playing its whole file would take another time than it has.
bool needsCues(const Airing& airing);

/// Whether the clocks have gone back, and show this time for the second time.
bool isSecondPass(const Job& job, Instant instant);

/// To the nearest second, halves upwards, so that two instants whole seconds apart stay so. Take a length as
/// the difference of two rounded instants, and rounding never accumulates.
Instant nearestSecond(Instant instant);

/// "28.500".
QString inSeconds(Duration duration);

/// Its cut's gain: "-3.5". Empty where it has none.
QString gainInDecibels(const Airing& airing);

/// "Artist - Title", or the title alone.
QString displayText(const Cut& cut);

} // namespace hourblock
