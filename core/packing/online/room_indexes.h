#pragma once

#include "core/packing/index/max_tree.h"
#include "core/packing/index/sorted_blocks.h"
#include "core/packing/online/basic_packer.h"

// The blocks that accept each colour, kept up to date as their states change.
namespace hourblock::packing {

struct RoomByNumber : PerColour<MaxTree> {
    void update(int position, BlockState before, BlockState after) {
        for (const Colour colour : kColours) {
            if (const std::int32_t room = roomFor(colour, after); room != roomFor(colour, before)) {
                (*this)[colour].set(position, room);
            }
        }
    }
};

struct RoomBySize : PerColour<SortedBlocks> {
    void update(int index, BlockState before, BlockState after) {
        forEachOpening(before,
                       [&](Colour colour, std::int32_t room) { (*this)[colour].erase({room, index}); });
        forEachOpening(after,
                       [&](Colour colour, std::int32_t room) { (*this)[colour].insert({room, index}); });
    }
};

} // namespace hourblock::packing
