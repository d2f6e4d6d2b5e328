#pragma once

#include "core/stream/optimising/hours.h"

namespace hourblock::inline stream {

/// Empties the hours that may change wholly, and gives each of the packing's blocks (indexes into
/// Hours::instance()) the earliest hour in which the referee accepts it. Programmes that run on move up with
/// all that their hours hold. Nothing unless that makes the schedule shorter.
std::optional<Schedule> seatPacking(const Schedule& schedule, const Hours& hours,
                                    const packing::Packing& packing, Instant now);

} // namespace hourblock::inline stream
