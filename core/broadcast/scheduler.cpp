#include "core/broadcast/scheduler.h"

#include "core/broadcast/error.h"
#include "core/broadcast/stream.h"
#include "core/broadcast/text.h"
#include "core/packing/algorithms.h"

#include <algorithm>

namespace hourblock {
namespace {

packing::BlockState stateOf(const Block& block, Duration length) {
    packing::BlockState state{.free = block.locked ? -1 : (length - block.used()).count()};
    for (const Item& item : block.items) {
        if (item.inStream()) {
            state.last = toPackingItem(item).colour;
        }
    }
    return state;
}

} // namespace

class Scheduler::State {
public:
    std::unique_ptr<packing::Packer> packer;
};

Scheduler::Scheduler(const Schedule& schedule) : m_state(std::make_unique<State>()) {
    const ScheduleSettings& settings = schedule.settings;
    try {
        m_state->packer = packing::makePacker(settings.algorithm.toStdString(), settings.blockLength.count(),
                                              settings.seed);
    } catch (const std::invalid_argument& error) {
        throw Error(messageOf(error));
    }
    packing::Packer& packer = *m_state->packer;
    const Stream stream = streamOf(schedule);
    for (std::size_t index = 0; index < stream.places.size(); ++index) {
        packer.record(stream.instance.items[index], stream.places[index].block);
    }
    for (int block = 0; block < schedule.blocks.size(); ++block) {
        const packing::BlockState state = stateOf(schedule.blocks[block], settings.blockLength);
        if (block >= packer.blockCount() || packer.block(block).free != state.free ||
            packer.block(block).last != state.last) {
            packer.setBlock(block, state);
        }
    }
}

Scheduler::~Scheduler() = default;
Scheduler::Scheduler(Scheduler&&) noexcept = default;
Scheduler& Scheduler::operator=(Scheduler&&) noexcept = default;

std::optional<Place> Scheduler::arrive(Schedule& schedule, Cut cut, Instant /*now*/) {
    const int arrival = schedule.nextArrival++;
    if (cut.duration > schedule.settings.blockLength) {
        const QString reason =
            Text::tr("longer than a block: %1 against %2")
                .arg(formatDuration(cut.duration), formatDuration(schedule.settings.blockLength));
        schedule.unplaced.append({std::move(cut), reason, arrival});
        return std::nullopt;
    }
    Item item{.kind = cut.kind == Kind::Commercial ? Kind::Commercial : Kind::Programme, .arrival = arrival};
    item.cuts.append(std::move(cut));
    const int block = m_state->packer->place(toPackingItem(item));
    if (block >= schedule.blocks.size()) {
        schedule.blocks.append(Block{});
    }
    QList<Item>& items = schedule.blocks[block].items;
    items.append(std::move(item));
    return Place{block, static_cast<int>(items.size()) - 1};
}

void streamAll(Schedule& schedule, QList<Cut> cuts, Instant now, const Progress& progress) {
    Scheduler scheduler(schedule);
    for (qsizetype index = 0; index < cuts.size(); ++index) {
        if (index % 1024 == 0) {
            progress.at(static_cast<double>(index) / static_cast<double>(cuts.size()));
        }
        scheduler.arrive(schedule, std::move(cuts[index]), now);
    }
}

void repack(Schedule& schedule, Instant now, const Progress& progress) {
    Schedule result = schedule;
    QList<Unplaced> loose = std::exchange(result.unplaced, {});
    for (Block& block : result.blocks) {
        while (!block.locked && !block.items.isEmpty() && !block.items.last().locked) {
            const Item item = block.items.takeLast();
            if (item.inStream()) {
                loose.append({item.cuts.first(), {}, item.arrival});
            }
        }
    }
    while (!result.blocks.isEmpty() && result.blocks.last() == Block{}) {
        result.blocks.removeLast();
    }
    std::ranges::stable_sort(loose, {}, &Unplaced::arrival);
    Scheduler scheduler(result);
    for (qsizetype index = 0; index < loose.size(); ++index) {
        progress.at(static_cast<double>(index) / static_cast<double>(loose.size()));
        result.nextArrival = loose[index].arrival;
        scheduler.arrive(result, loose[index].cut, now);
    }
    result.nextArrival = schedule.nextArrival;
    result.freeOrder = false;
    schedule = std::move(result);
}

} // namespace hourblock
