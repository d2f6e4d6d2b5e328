#pragma once

#include "core/formats/read/sound/measurement.h"
#include "core/model/cut.h"

// What a measurement makes of a cut.

namespace hourblock::read {

/// The part of its file to measure: where it has cues of its own, what lies between them. Nothing when no
/// value of the cut is open to a measurement.
std::optional<Stretch> stretchToMeasure(const Cut& cut);

/// For a cut whose file was never opened, such as a table's row with a length. `tagged` is its file's own
/// cut.
void takeSoundTags(Cut& cut, const Cut& tagged);

/// Sets the cues and the gain, where nobody has. The measurement is not silent.
void takeMeasurement(Cut& cut, const Measurement& measured);

} // namespace hourblock::read
