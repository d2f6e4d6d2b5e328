#pragma once

#include "core/model/progress.h"
#include "core/model/schedule.h"

namespace hourblock::plan {

/// Tries again and again, each time by other chances, to make way for the plays that are short. It keeps a
/// try only if that adds ad time, and ends at `enoughAdTime`, at the time limit, or when tries stop helping.
void placeShortPlays(Schedule& schedule, const QList<Cut>& library, Instant now, Duration enoughAdTime,
                     Duration timeLimit, const Progress& progress = {});

} // namespace hourblock::plan
