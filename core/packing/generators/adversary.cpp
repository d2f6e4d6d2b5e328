#include "core/packing/generators/adversary.h"

#include <algorithm>

namespace hourblock::packing {
namespace {

Item smallItem(int index) {
    return {1, index % 2 == 0 ? Colour::White : Colour::Black};
}

Item largeItem(int k, Ending ending) {
    return {adversaryCapacity(k) - 2 * ending.i, ending.colour};
}

int largeCount(int k, int n, Ending ending) {
    return (2 * k * n + ending.i - 1) / ending.i;
}

/// No two large items share a block, so each one that no open block accepts opens its own.
double forcedRatio(const Packer& packer, int k, int n, Ending ending) {
    const int large = largeCount(k, n, ending);
    int accepting = 0;
    for (int block = 0; block < packer.blockCount(); ++block) {
        accepting += packer.block(block).accepts(largeItem(k, ending)) ? 1 : 0;
    }
    const double forced = packer.blockCount() + std::max(0, large - accepting);
    return forced / (large + (ending.colour == Colour::Black ? 1 : 0));
}

} // namespace

Construction endedList(int k, int n, Ending ending) {
    // Before a black ending every block must end on white, so the first and last small items stand apart.
    const int apart = ending.colour == Colour::Black ? 1 : 0;
    const int count = 4 * k * n;
    Construction made{.instance = {.capacity = adversaryCapacity(k)}};
    for (int index = 0; index < count; ++index) {
        const bool standsApart = apart == 1 && (index == 0 || index == count - 1);
        made.add(smallItem(index), standsApart ? 0 : apart + (index - apart) / (2 * ending.i));
    }
    for (int large = 0; large < largeCount(k, n, ending); ++large) {
        made.add(largeItem(k, ending), apart + large);
    }
    return made;
}

Ending mostHarmfulEnding(Packer& packer, int k, int n) {
    for (int index = 0; index < 4 * k * n; ++index) {
        packer.place(smallItem(index));
    }
    Ending worst;
    double highest = 0;
    for (int i = k; i < 2 * k; ++i) {
        for (const Colour colour : {Colour::White, Colour::Black}) {
            if (const double ratio = forcedRatio(packer, k, n, {i, colour}); ratio > highest) {
                highest = ratio;
                worst = {i, colour};
            }
        }
    }
    return worst;
}

} // namespace hourblock::packing
