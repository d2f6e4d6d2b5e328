#pragma once

#include "core/formats/read/reading.h"

#include <functional>

namespace hourblock::cli {

/// Reads standard input while it is still being written: after whole lines, and at
/// its end, `take` gets what is new. Throws Error if nothing was readable, or if later lines change how
/// earlier ones are read.
void followStandardInput(const ReadOptions& options, const std::function<void(const Reading&)>& take);

} // namespace hourblock::cli
