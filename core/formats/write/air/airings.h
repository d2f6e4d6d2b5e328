#pragma once

#include "core/formats/write/job.h"
#include "core/model/running_order.h"

#include <vector>

namespace hourblock {

/// The running order, with the parts of a programme as one airing where they touch.
std::vector<Airing> joinedAirings(const Schedule& schedule);

/// Those that start on the job's days.
std::vector<Airing> chosenAirings(const Job& job);

/// To the nearest second, halves upwards, so that two instants whole seconds apart stay so. Take a length as
/// the difference of two rounded instants, and rounding never accumulates.
Instant nearestSecond(Instant instant);

/// "Artist - Title", or the title alone.
QString displayText(const Cut& cut);

} // namespace hourblock
