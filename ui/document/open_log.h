#pragma once

#include "core/model/station.h"

namespace hourblock {

/// The log, for an edit. A station's first one takes the place of a schedule that was never used, with its
/// settings and rules, and gets the usual figures where no rule is set.
Schedule& openLog(Station& station);

} // namespace hourblock
