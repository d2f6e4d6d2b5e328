#pragma once

#include "core/model/progress.h"
#include "core/model/schedule.h"

namespace hourblock::plan {

/// Closes each block's remainders with the library's programmes and filler, exactly where some choice of them
/// allows it, and under the rules. What it adds to a stream are items of Kind::Filler, each one cut that
/// keeps its own kind; they give way to later arrivals. It never overruns, and takes out nothing but earlier
/// filler.
void fillSchedule(Schedule& schedule, const QList<Cut>& library, Instant now, const Progress& progress = {});

} // namespace hourblock::plan
