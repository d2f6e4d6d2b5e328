#include "core/model/gaps.h"
#include "core/model/running_order.h"
#include "core/stream/edits.h"
#include "core/stream/placing/placer.h"
#include "core/stream/schedule_bounds.h"

#include <algorithm>
#include <ranges>

namespace hourblock::inline stream {
namespace {

/// Takes from each block, one at a time, what breaks a rule there.
class Evictions {
public:
    Evictions(Schedule& schedule, Instant now) : m_schedule(schedule), m_referee(schedule, now), m_now(now) {}

    /// The items of the stream among them. A cut that left its sweep or break has no arrival.
    QList<Item> run() {
        for (int index = 0; index < m_schedule.blocks.size(); ++index) {
            while (const std::optional<Pick> pick = culprit(index)) {
                evict(*pick);
            }
        }
        return m_evicted;
    }

private:
    bool movable(int index, int position) {
        const Block& block = m_referee.block(index);
        const Item& item = block.items[position];
        const Instant start = m_referee.timeline().blockStart(index) + itemOffsets(block)[position];
        return !block.locked && !item.locked && !item.isPart() && !(m_schedule.onAir && start < m_now);
    }

    std::optional<Pick> overrun(int index) {
        const Block& block = m_referee.block(index);
        std::optional<Pick> pick;
        for (const Gap& gap : gapsOf(block, m_referee.blockLength())) {
            for (int position = gap.first; gap.free() < Duration::zero() && position < gap.end; ++position) {
                const bool fillerFound = pick && givesWay(block.items[pick->place.position]);
                if (movable(index, position) && (!fillerFound || givesWay(block.items[position]))) {
                    pick = {{index, position}, static_cast<int>(block.items[position].entries.size()) - 1};
                }
            }
        }
        return pick;
    }

    std::optional<Pick> culprit(int index) {
        if (const std::optional<Pick> pick = overrun(index)) {
            return pick;
        }
        const std::vector<Refusal> refusals = m_referee.refusals(index);
        for (const Refusal& refusal : refusals | std::views::reverse) {
            if (movable(index, refusal.position)) {
                return Pick{{index, refusal.position}, refusal.wholeItem ? Pick::kWholeItem : refusal.entry};
            }
        }
        return std::nullopt;
    }

    void evict(Pick pick) {
        Block& block = m_schedule.blocks[pick.place.block];
        Item& item = block.items[pick.place.position];
        const bool inStream = item.inStream();
        const Item taken = pick.entry == Pick::kWholeItem || item.entries.size() <= 1
                               ? block.items.takeAt(pick.place.position)
                               : itemOf(item.entries.takeAt(pick.entry), Item::kNoArrival);
        if (inStream) {
            m_evicted.append(taken);
        }
        m_referee.setBlock(pick.place.block, block);
    }

    Schedule& m_schedule;
    Referee m_referee;
    Instant m_now;
    QList<Item> m_evicted;
};

} // namespace

void repair(Schedule& schedule, Instant now) {
    Schedule result = schedule;
    const bool keepTurns = orderOf(result) == packing::Order::Kept;
    QList<Item> evicted;
    // Taking a cut out moves those after it, which may upset the block before.
    for (QList<Item> more; !(more = Evictions(result, now).run()).isEmpty();) {
        evicted += more;
    }
    QList<Item> arrivals;
    for (const Item& item : std::as_const(evicted)) {
        if (keepTurns && item.inStream()) {
            arrivals.append(item);
            continue;
        }
        for (const Entry& entry : item.entries) {
            arrivals.append(itemOf(entry, result.nextArrival++));
        }
    }
    std::ranges::stable_sort(arrivals, {}, &Item::arrival);
    trimBlocks(result);
    Placer placer(result);
    for (const Item& item : std::as_const(arrivals)) {
        placer.place(result, item, now);
    }
    schedule = std::move(result);
}

} // namespace hourblock::inline stream
