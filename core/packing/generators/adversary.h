#pragma once

#include "core/packing/generators/constructions.h"
#include "core/packing/packer.h"

// Theorem 2. In units of 1/4k of a block: 4kn items of size 1 that alternate, then one of 2k endings.
namespace hourblock::packing {

/// Items of one colour that each leave room for 2i small ones, with i from k to 2k − 1.
struct Ending {
    int i = 0;
    Colour colour = Colour::White;

    bool operator==(const Ending&) const = default;
};

constexpr Size adversaryCapacity(int k) {
    return Size{4} * k;
}

/// The small items and this ending, with Lemma 1's packing. The ending has 2kn/i items, rounded up.
Construction endedList(int k, int n, Ending ending);

/// Feeds the small items to an unused packer of adversaryCapacity(k) and looks at its blocks. Gives the
/// ending for which Lemma 3 forces the highest ratio to Lemma 1's packing.
Ending mostHarmfulEnding(Packer& packer, int k, int n);

} // namespace hourblock::packing
