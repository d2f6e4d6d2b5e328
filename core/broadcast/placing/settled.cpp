#include "core/broadcast/placing/settled.h"

#include "core/broadcast/error.h"
#include "core/broadcast/fixed_events.h"
#include "core/broadcast/gaps.h"
#include "core/broadcast/referee.h"
#include "core/broadcast/text.h"

#include <QSet>

namespace hourblock {
namespace {

bool hasBegun(const Schedule& schedule, int block, Instant now) {
    return schedule.onAir && schedule.settings.start + block * schedule.settings.blockLength < now;
}

bool isFixed(const Item& item) {
    return item.fixedOffset.has_value();
}

[[noreturn]] void throwLocked(const Clock& clock, int block, const QString& problem) {
    throw Error(Text::tr("What is locked in %1 stands in the way: %2. Unlock it first.")
                    .arg(clock.blockName(block), problem));
}

Block keptBlock(const Schedule& schedule, const Clock& clock, int index, int count, Instant now) {
    const Block& old = schedule.blocks[index];
    Block kept{.items = old.items.first(count), .locked = old.locked};
    std::copy_if(old.items.begin() + count, old.items.end(), std::back_inserter(kept.items), isFixed);
    if (hasBegun(schedule, index, now)) {
        return kept;
    }
    Block empty = emptyBlock(schedule.rules.fixedEvents, clock, index);
    empty.locked = old.locked;
    QList<Item> fixed = kept.items;
    fixed.removeIf(std::not_fn(isFixed));
    const auto overruns = [](const Gap& gap) { return gap.free() < Duration::zero(); };
    if (fixed == empty.items && std::ranges::none_of(gapsOf(kept, schedule.settings.blockLength), overruns)) {
        return kept;
    }
    kept.items.removeIf(isFixed);
    const std::optional<Block> seated = seatItems(empty, kept.items, schedule.settings.blockLength);
    if (!seated) {
        throwLocked(clock, index, Text::tr("it no longer fits the block"));
    }
    return *seated;
}

} // namespace

std::vector<int> settledCounts(const Schedule& schedule, Instant now) {
    std::vector<int> counts;
    QSet<int> programmes;
    for (int index = 0; index < schedule.blocks.size(); ++index) {
        const Block& block = schedule.blocks[index];
        counts.push_back(settledCount(schedule, block, index, now));
        for (int position = 0; position < counts.back(); ++position) {
            if (const Item& item = block.items[position]; item.runOnOffset && item.inStream()) {
                programmes.insert(item.arrival);
            }
        }
    }
    for (int index = 0; !programmes.isEmpty() && index < schedule.blocks.size(); ++index) {
        const QList<Item>& items = schedule.blocks[index].items;
        for (int position = counts[index]; position < items.size(); ++position) {
            if (programmes.contains(items[position].arrival)) {
                counts[index] = position + 1;
            }
        }
    }
    return counts;
}

void keepOnly(Schedule& schedule, const std::vector<int>& counts, Instant now) {
    const Clock clock(schedule.settings);
    QList<Block> blocks;
    for (int index = 0; index < schedule.blocks.size(); ++index) {
        blocks.append(keptBlock(schedule, clock, index, counts[index], now));
    }
    schedule.blocks = blocks;
    trimBlocks(schedule);

    Referee referee(schedule, now);
    for (int index = 0; index < schedule.blocks.size(); ++index) {
        if (counts[index] > 0 && !hasBegun(schedule, index, now)) {
            if (const std::vector<Fault> faults = referee.faults(index); !faults.empty()) {
                const Cut& cut = blocks.at(index).items[faults.front().position].cuts[faults.front().cut];
                throwLocked(clock, index,
                            Text::tr("“%1”, %2").arg(cut.title, faults.front().refusal.reason()));
            }
        }
    }
}

QList<Unplaced> looseCuts(const Schedule& schedule, const std::vector<int>& counts) {
    QList<Unplaced> loose;
    QHash<int, qsizetype> programmes;
    for (int index = 0; index < schedule.blocks.size(); ++index) {
        const QList<Item>& items = schedule.blocks[index].items;
        for (int position = counts[index]; position < items.size(); ++position) {
            const Item& item = items[position];
            if (!item.inStream()) {
                continue;
            }
            if (item.runOnOffset && programmes.contains(item.arrival)) {
                loose[programmes[item.arrival]].cut.duration += item.duration();
                continue;
            }
            if (item.runOnOffset) {
                programmes[item.arrival] = loose.size();
            }
            for (const Cut& cut : item.cuts) {
                loose.append({cut, {}, item.arrival});
            }
        }
    }
    return loose;
}

} // namespace hourblock
