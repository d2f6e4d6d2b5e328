#pragma once

#include "core/model/time.h"

#include <optional>

namespace hourblock {

/// The moment that the window takes for now. Any thread may ask.
Instant present();

/// Holds the present at one moment, for a test; nothing lets it run again.
void holdPresent(std::optional<Instant> moment);

} // namespace hourblock
