#include "core/model/gaps.h"

#include "core/model/running_order.h"

#include <algorithm>

namespace hourblock {

QVarLengthArray<Gap, 4> gapsOf(const Block& block, Duration blockLength) {
    QVarLengthArray<Gap, 4> gaps{Gap{.to = blockLength}};
    for (int position = 0; position < block.items.size(); ++position) {
        const Item& item = block.items[position];
        const Duration duration = item.duration();
        Gap& gap = gaps.back();
        if (item.fixedOffset) {
            gap.to = *item.fixedOffset;
            gaps.append({.first = position + 1,
                         .end = position + 1,
                         .from = *item.fixedOffset + duration,
                         .to = blockLength});
        } else {
            gap.end = position + 1;
            gap.used += duration;
            gap.filler += givesWay(item) ? duration : Duration::zero();
        }
    }
    return gaps;
}

int lastInStream(const Block& block) {
    int position = static_cast<int>(block.items.size()) - 1;
    while (position >= 0 && !block.items[position].inStream()) {
        --position;
    }
    return position;
}

int settledCount(const Schedule& schedule, const Block& block, int index, Instant now) {
    int count = static_cast<int>(block.items.size());
    if (block.locked) {
        return count;
    }
    const Instant top = schedule.settings.start + index * schedule.settings.blockLength;
    const std::vector<Duration> offsets =
        schedule.onAir && top < now ? itemOffsets(block) : std::vector<Duration>{};
    while (count > 0 && !block.items[count - 1].locked &&
           (offsets.empty() || top + offsets[count - 1] >= now)) {
        --count;
    }
    return count;
}

std::optional<Block> seatItems(Block empty, const QList<Item>& items, Duration blockLength) {
    QVarLengthArray<Gap, 4> gaps = gapsOf(empty, blockLength);
    qsizetype gap = 0;
    qsizetype seated = 0;
    for (const Item& item : items) {
        const Duration duration = item.duration();
        while (gap < gaps.size() && (gaps[gap].free() < duration || gaps[gap].length() == Duration::zero())) {
            ++gap;
        }
        if (gap == gaps.size()) {
            return std::nullopt;
        }
        gaps[gap].used += duration;
        empty.items.insert(gaps[gap].end + seated++, item);
    }
    return empty;
}

std::optional<Duration> gatherLimit(const Rules& rules, Kind kind) {
    if (kind == Kind::Filler) {
        return std::nullopt;
    }
    return kind == Kind::Commercial ? rules.maxBreak : rules.maxSweep;
}

void trimBlocks(Schedule& schedule, int least) {
    const auto isSpare = [](const Block& block) {
        return !block.locked && !block.planned() && std::ranges::none_of(block.items, [](const Item& item) {
            return item.inStream() || item.locked;
        });
    };
    while (schedule.blocks.size() > least && isSpare(schedule.blocks.at(schedule.blocks.size() - 1))) {
        schedule.blocks.resize(schedule.blocks.size() - 1);
    }
}

} // namespace hourblock
