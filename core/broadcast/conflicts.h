#pragma once

#include "core/broadcast/schedule.h"

namespace hourblock {

/// Throws Error, naming the conflict, when the settings and rules cannot all be kept whatever is scheduled.
void requireConsistent(const ScheduleSettings& settings, const Rules& rules);

} // namespace hourblock
