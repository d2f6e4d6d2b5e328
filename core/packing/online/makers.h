#pragma once

#include "core/packing/packer.h"

#include <memory>

namespace hourblock::packing {

using PackerMaker = std::unique_ptr<Packer>(Size capacity, int parameter, std::uint64_t seed);

PackerMaker makeHourFit, makeNextFit, makeFirstFit, makeBestFit, makeWorstFit, makeAnyFit, makeHarmonic,
    makeHarmonicFirstFit, makePseudo, makeGapFit, makeSumOfSquares;

} // namespace hourblock::packing
