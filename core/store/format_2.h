#pragma once

#include "core/model/station.h"

namespace hourblock::inline store::format_2 {

/// Adds what the second format did not keep: each order's history, and what each hour was made from. The
/// hours count as up to date, so that none changes without a reason.
Station converted(Station station);

} // namespace hourblock::inline store::format_2
