#include "core/stream/placing/settled.h"

#include "core/model/error.h"
#include "core/model/fixed_events.h"
#include "core/model/gaps.h"
#include "core/model/text.h"
#include "core/rules/referee.h"

#include <QSet>

namespace hourblock::inline stream {
namespace {

bool hasBegun(const Schedule& schedule, int block, Instant now) {
    return schedule.onAir && schedule.settings.start + block * schedule.settings.blockLength < now;
}

bool isFixed(const Item& item) {
    return item.fixedOffset.has_value();
}

[[noreturn]] void throwLocked(const Timeline& timeline, int block, const QString& problem) {
    throw Error(Text::tr("What is locked in %1 stands in the way: %2. Unlock it first.")
                    .arg(timeline.blockName(block), problem));
}

Block keptBlock(const Schedule& schedule, const Timeline& timeline, int index, int count, Instant now) {
    const Block& old = schedule.blocks[index];
    Block kept{.items = old.items.first(count), .locked = old.locked};
    std::copy_if(old.items.begin() + count, old.items.end(), std::back_inserter(kept.items), isFixed);
    if (hasBegun(schedule, index, now)) {
        return kept;
    }
    Block empty = emptyBlock(schedule.rules.fixedEvents, timeline, index);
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
        throwLocked(timeline, index, Text::tr("it no longer fits the block"));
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
            if (const Item& item = block.items[position]; item.isPart() && item.inStream()) {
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
    const Timeline timeline(schedule.settings);
    Blocks blocks;
    for (int index = 0; index < schedule.blocks.size(); ++index) {
        blocks.append(keptBlock(schedule, timeline, index, counts[index], now));
    }
    schedule.blocks = blocks;
    trimBlocks(schedule);

    Referee referee(schedule, now);
    for (int index = 0; index < schedule.blocks.size(); ++index) {
        if (counts[index] > 0 && !hasBegun(schedule, index, now)) {
            if (const std::vector<Refusal> refusals = referee.refusals(index); !refusals.empty()) {
                const Refusal& first = refusals.front();
                const Entry& entry = blocks.at(index).items[first.position].entries[first.entry];
                throwLocked(timeline, index, Text::tr("“%1”, %2").arg(entry.cut->title, first.reason()));
            }
        }
    }
}

QList<Unplaced> looseCuts(const Schedule& schedule, const std::vector<int>& counts) {
    QList<Unplaced> loose;
    for (int index = 0; index < schedule.blocks.size(); ++index) {
        const QList<Item>& items = schedule.blocks[index].items;
        for (int position = counts[index]; position < items.size(); ++position) {
            const Item& item = items[position];
            for (const Entry& entry : item.entries) {
                if (item.inStream() && !entry.continues()) {
                    loose.append({*entry.cut, {}, item.arrival});
                }
            }
        }
    }
    return loose;
}

} // namespace hourblock::inline stream
