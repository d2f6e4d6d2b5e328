#pragma once

#include "core/packing/item.h"

#include <optional>
#include <span>

namespace hourblock::packing {

/// All that the paper's problem knows of a block.
struct BlockState {
    Size free = 0;
    std::optional<Colour> last; ///< Nothing for an empty block.

    bool accepts(Item item) const { return item.size <= free && last != item.colour; }
};

/// An online algorithm in mid-stream. Blocks are numbered as they open; ties go to the lowest number.
///
/// Choosing and recording are apart so that a stored stream can resume: recording its placements in
/// arrival order leaves a packer exactly as if it had chosen them.
class Packer {
public:
    virtual ~Packer() = default;

    virtual int blockCount() const = 0;
    virtual BlockState block(int index) const = 0;

    /// The block that this algorithm gives the item, or blockCount() for a new one.
    virtual int choose(Item item) const = 0;

    /// The same choice when only `allowed` (ascending, each accepting the item) may be used.
    virtual int chooseAmong(Item item, std::span<const int> allowed) const = 0;

    /// Notes an arrival in any block, whoever chose it and whether or not it is valid there.
    /// Blocks up to `index` open as needed.
    virtual void record(Item item, int index) = 0;

    /// Notes a change that is no arrival: an edit, a lock, a break that grew. Opens blocks as record() does.
    virtual void setBlock(int index, BlockState state) = 0;

    /// Says how many items are still to come, the next one included; 0 for unknown. It bears on choices only,
    /// so a replay can do without it. Arrivals count it down.
    virtual void expect(std::int64_t /*items*/) {}

    /// Says, before the first arrival, that every item will be white and have a separator (classic.h).
    virtual void expectSeparators() {}

    /// Chooses and records.
    virtual int place(Item item) {
        const int index = choose(item);
        record(item, index);
        return index;
    }
};

} // namespace hourblock::packing
