#pragma once

#include "core/optimise/optimise.h"

namespace hourblock::optimise {

/// A length that divides the capacity and every item of one colour, as half a minute does with most breaks.
/// Those items are *round*, the others *odd*. Round items cannot make up for less than a grain, so the odd
/// items of a block alone decide its waste, up to whole grains.
struct Grain {
    /// The coarser of the two colours'.
    explicit Grain(const Instance& instance);

    /// The least that a block wastes whose odd items have this load.
    Size wasteOf(Size oddLoad) const { return (length - oddLoad % length) % length; }

    Size length = 1;
    Colour round = Colour::Black;
};

} // namespace hourblock::optimise
