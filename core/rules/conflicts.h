#pragma once

#include "core/model/schedule.h"

namespace hourblock::inline rules {

/// Throws Error, naming the conflict, when the settings and rules cannot all be kept whatever is scheduled.
void requireConsistent(const ScheduleSettings& settings, const Rules& rules);

} // namespace hourblock::inline rules
