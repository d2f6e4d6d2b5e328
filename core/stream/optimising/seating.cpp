#include "core/stream/optimising/seating.h"

#include "core/model/gaps.h"
#include "core/rules/referee.h"

#include <algorithm>
#include <array>
#include <deque>

namespace hourblock::inline stream {
namespace {

using Freedom = Hour::Freedom;

constexpr std::size_t kMostTriesPerQueue = 32;

QList<Item> fixedEventsOf(Block block) {
    block.items.removeIf([](const Item& item) { return !item.fixedOffset; });
    return block.items;
}

class Seating {
public:
    Seating(const Schedule& schedule, const Hours& hours, Instant now)
        : m_schedule(schedule), m_hours(hours), m_referee(schedule, now) {
        for (int index = 0; index < hours.count(); ++index) {
            if (isVacated(index)) {
                vacate(index);
            }
            if (hours[index].freedom == Freedom::RunOn) {
                const auto goesOn = [](const Item& item) { return item.inStream() && item.continues(); };
                if (m_trains.empty() || std::ranges::none_of(schedule.blocks[index].items, goesOn)) {
                    m_trains.push_back({.first = index});
                }
                ++m_trains.back().length;
            }
        }
    }

    /// Where breaks must stay apart, the order of the queues lets the most blocks follow each other: those
    /// that open with a break go wherever they may, and those that end without one make the next such place.
    void enqueue(const std::vector<int>& block) {
        const auto isBreak = [this](int item) {
            return m_hours.instance().items[item].colour == packing::Colour::Black;
        };
        const int queue = (isBreak(block.front()) ? 0 : 2) + (isBreak(block.back()) ? 1 : 0);
        m_queues[m_schedule.rules.breaksApart ? queue : 0].push_back(&block);
    }

    std::optional<Schedule> run() {
        Schedule result = m_schedule;
        for (int index = 0; index < m_hours.count();) {
            const int taken = isVacated(index) ? seatTrain(index) : 0;
            if (isVacated(index) && taken == 0) {
                seatBlock(index);
            }
            index += std::max(taken, 1);
        }
        for (int index = 0; index < m_hours.count(); ++index) {
            result.blocks[index] = m_referee.block(index);
        }
        trimBlocks(result);
        const bool allSeated = m_trains.empty() && queuesAreEmpty();
        return allSeated && result.blocks.size() < m_hours.count() ? std::optional(result) : std::nullopt;
    }

private:
    using Queue = std::deque<const std::vector<int>*>;

    /// The consecutive hours of a programme that runs on.
    struct Train {
        int first = 0;
        int length = 0;
    };

    bool isVacated(int index) const {
        return m_hours[index].freedom == Freedom::Wholly || m_hours[index].freedom == Freedom::RunOn;
    }

    void vacate(int index) { m_referee.setBlock(index, {fixedEventsOf(m_schedule.blocks[index])}); }
    bool queuesAreEmpty() const { return std::ranges::all_of(m_queues, &Queue::empty); }

    void seatBlock(int index) {
        for (Queue& queue : m_queues) {
            const auto end = queue.begin() + std::min(queue.size(), kMostTriesPerQueue);
            const auto accepted = std::find_if(queue.begin(), end, [&](const std::vector<int>* items) {
                const std::optional<Block> block =
                    seatItems(m_referee.block(index), m_hours.itemsOf(*items), m_referee.blockLength());
                return block && !m_referee.trySet(index, *block);
            });
            if (accepted != end) {
                queue.erase(accepted);
                return;
            }
        }
    }

    /// A train keeps its place while there are blocks to go before it. Returns the hours taken.
    int seatTrain(int index) {
        if (m_trains.empty() || (m_trains.front().first > index && !queuesAreEmpty())) {
            return 0;
        }
        const Train train = m_trains.front();
        for (int seated = 0; seated < train.length; ++seated) {
            if (!seatAsItIs(m_schedule.blocks[train.first + seated], index + seated)) {
                for (int undone = index; undone < index + seated; ++undone) {
                    vacate(undone);
                }
                return 0;
            }
        }
        m_trains.pop_front();
        return train.length;
    }

    bool seatAsItIs(const Block& block, int index) {
        return index < m_hours.count() && isVacated(index) &&
               fixedEventsOf(block) == m_referee.block(index).items && !m_referee.trySet(index, block);
    }

    const Schedule& m_schedule;
    const Hours& m_hours;
    Referee m_referee;
    std::deque<Train> m_trains;
    std::array<Queue, 4> m_queues;
};

} // namespace

std::optional<Schedule> seatPacking(const Schedule& schedule, const Hours& hours,
                                    const packing::Packing& packing, Instant now) {
    Seating seating(schedule, hours, now);
    for (const std::vector<int>& block : packing) {
        seating.enqueue(block);
    }
    return seating.run();
}

} // namespace hourblock::inline stream
