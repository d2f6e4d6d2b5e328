#pragma once

#include "core/formats/read/sound/measurement.h"

#include <span>

namespace hourblock::read {

constexpr Duration kLevelStep(100);

/// Finds the start, the endings and the pause of a sound whose loudness and length are measured. `levels` has
/// the LUFS of each step.
void findLandmarks(std::span<const double> levels, Measurement& measured);

} // namespace hourblock::read
