#include "core/stream/stream_order.h"

#include "core/packing/bounds.h"
#include "core/stream/stream.h"

#include <algorithm>
#include <array>
#include <map>

namespace hourblock::inline stream {

bool orderWastesBlocks(const Schedule& schedule, const QList<Bound>& bounds) {
    const auto runs = std::ranges::find(bounds, QStringLiteral("lb2"), &Bound::key);
    if (runs == bounds.end()) {
        return false;
    }
    const packing::Instance instance = streamOf(schedule).instance;
    const int mixed = std::max(packing::sizeBound(instance), packing::balanceBound(instance.items));
    return runs->blocks >= mixed + std::max(3, mixed / 4);
}

void mixArrivals(Schedule& schedule) {
    std::array<std::vector<int>, 2> piles;
    std::vector<int> turns;
    for (const Place place : streamOf(schedule).places) {
        // The parts of a programme that runs on share a turn.
        if (const Item& item = schedule.at(place); turns.empty() || turns.back() != item.arrival) {
            turns.push_back(item.arrival);
            piles.at(item.kind == Kind::Commercial ? 1 : 0).push_back(item.arrival);
        }
    }

    // The middle of each item's share of its pile says when it is due.
    std::map<int, int> newTurn;
    const auto& [programmes, commercials] = piles;
    for (std::size_t programme = 0, commercial = 0; const int turn : turns) {
        const bool programmeIsDue =
            commercial == commercials.size() ||
            (programme < programmes.size() &&
             (2 * programme + 1) * commercials.size() <= (2 * commercial + 1) * programmes.size());
        newTurn[programmeIsDue ? programmes[programme++] : commercials[commercial++]] = turn;
    }
    for (Block& block : schedule.blocks) {
        for (Item& item : block.items) {
            item.arrival = item.inStream() ? newTurn.at(item.arrival) : item.arrival;
        }
    }
}

} // namespace hourblock::inline stream
