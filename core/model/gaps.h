#pragma once

#include "core/model/schedule.h"

#include <QVarLengthArray>

namespace hourblock {

/// The air time between a block's fixed events. A block without any is one gap.
struct Gap {
    int first = 0; ///< It holds the items from this position up to but without `end`.
    int end = 0;
    Duration from{}; ///< Counted from the top of the block.
    Duration to{};
    Duration used{};
    Duration filler{}; ///< The part of `used` that is unlocked filler.

    Duration length() const { return to - from; }
    Duration free() const { return length() - used; }
};

/// One more than the block has fixed events; some may have no length.
QVarLengthArray<Gap, 4> gapsOf(const Block& block, Duration blockLength);

inline bool givesWay(const Item& item) {
    return item.kind == Kind::Filler && !item.fixedOffset && !item.locked;
}

/// The position of the block's last item from the stream, or -1.
int lastInStream(const Block& block);

/// How many leading items keep their air time: all of a locked block, and otherwise those up to the last
/// that is locked or, on air, has begun.
int settledCount(const Schedule& schedule, const Block& block, int index, Instant now);

/// The items, in their order, each as early as it fits around the fixed events of `empty`.
std::optional<Block> seatItems(Block empty, const QList<Item>& items, Duration blockLength);

/// The length up to which cuts of this kind gather into one item, when they do.
std::optional<Duration> gatherLimit(const Rules& rules, Kind kind);

/// Drops blocks from the end that hold nothing from the stream and nothing locked, down to `least`.
/// Planned blocks stay.
void trimBlocks(Schedule& schedule, int least = 0);

} // namespace hourblock
