#pragma once

#include "core/packing/item.h"
#include "core/packing/random.h"

#include <algorithm>

// Streams with little or no slack. The optimum of one that was cut from full blocks is known in both orders.
namespace hourblock::packing::planted {

/// Colours each block's sizes in turn, and shuffles the blocks together so that each keeps its order.
inline Instance shuffledTogether(Size capacity, const std::vector<std::vector<Size>>& blocks,
                                 Random& random) {
    std::vector<int> turns;
    std::vector<Colour> colours;
    for (int block = 0; block < std::ssize(blocks); ++block) {
        turns.insert(turns.end(), blocks[block].size(), block);
        colours.push_back(random.chance(0.5) ? Colour::White : Colour::Black);
    }
    random.shuffle(turns);
    Instance instance{.capacity = capacity};
    std::vector<int> dealt(blocks.size());
    for (const int block : turns) {
        instance.items.push_back({blocks[block][dealt[block]++], colours[block]});
        colours[block] = opposite(colours[block]);
    }
    return instance;
}

/// Blocks cut up at random.
inline Instance pieces(std::uint64_t seed, int blockCount) {
    Random random(seed);
    const Size capacity = random.chance(0.5) ? 60 : 100'003;
    std::vector<std::vector<Size>> blocks(blockCount);
    for (std::vector<Size>& block : blocks) {
        for (Size left = capacity; left > 0; left -= block.back()) {
            block.push_back(std::min(left, random.between(1, capacity * 2 / 3)));
        }
    }
    return shuffledTogether(capacity, blocks, random);
}

/// Three items a block, each between a quarter and a half of it, after Falkenauer.
inline Instance triplets(std::uint64_t seed, int blockCount) {
    constexpr Size kCapacity = 1'000;
    Random random(seed);
    std::vector<std::vector<Size>> blocks(blockCount);
    for (std::vector<Size>& block : blocks) {
        const Size first = random.between(380, 490);
        const Size second = random.between(250, (kCapacity - first) / 2);
        block = {first, second, kCapacity - first - second};
        random.shuffle(block);
    }
    return shuffledTogether(kCapacity, blocks, random);
}

/// The stream with its programmes changed by about the same small amount each, so that its running time is
/// `slack` short of the nearest whole number of blocks. That many blocks may well be too few.
inline Instance tightened(Instance instance, Size slack) {
    Size excess = slack + instance.capacity / 2;
    for (const Item item : instance.items) {
        excess += item.size;
    }
    excess = excess % instance.capacity - instance.capacity / 2;
    auto programmes = std::ranges::count(instance.items, Colour::White, &Item::colour);
    for (Item& item : instance.items) {
        if (item.colour == Colour::White) {
            const Size cut = excess / programmes--;
            item.size -= cut;
            excess -= cut;
        }
    }
    return instance;
}

} // namespace hourblock::packing::planted
