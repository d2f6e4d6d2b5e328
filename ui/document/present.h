#pragma once

#include "core/model/time.h"

#include <optional>

namespace hourblock {

/// The moment that the window takes for now. Any thread may ask.
Instant present();

/// For tests: holds the present at one moment, or with std::nullopt lets it run again.
void holdPresent(std::optional<Instant> moment);

} // namespace hourblock
