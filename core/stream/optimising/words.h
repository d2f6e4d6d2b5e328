#pragma once

#include "core/stream/optimising/optimiser.h"

namespace hourblock::inline stream {

/// The name of a method of proof, from its key in ProvedBound.
QString proofTitle(const QString& method);

/// Why that method shows that the items need so many blocks.
QString proofExplanation(const ProvedBound& bound, Duration blockLength);

/// "9 hours instead of 12."
QString savingInWords(const Optimised& result);

/// "Optimal. Proved by: Linear relaxation.", or how far from the best possible it may still be.
QString verdictInWords(const Optimised& result);

} // namespace hourblock::inline stream
