#include "core/model/schedule.h"

#include <algorithm>

namespace hourblock {

int plannedCount(const Schedule& schedule) {
    int count = schedule.planned() ? static_cast<int>(schedule.blocks.size()) : 0;
    while (count > 0 && !schedule.blocks[count - 1].planned()) {
        --count;
    }
    return count;
}

bool isBlank(const Schedule& schedule) {
    return schedule.blocks.isEmpty() && schedule.waiting.isEmpty() && schedule.unplaced.isEmpty() &&
           schedule.plan.orders.isEmpty() && schedule.rules.fixedEvents.isEmpty();
}

Duration deadAir(const Schedule& schedule) {
    Duration total{};
    for (const Block& block : schedule.blocks) {
        total += std::max(schedule.settings.blockLength - block.used(), Duration());
    }
    return total;
}

qsizetype placedCount(const Schedule& schedule) {
    qsizetype count = 0;
    for (const Block& block : schedule.blocks) {
        for (const Item& item : block.items) {
            count += item.inStream() && !item.continues() ? item.entries.size() : 0;
        }
    }
    return count;
}

std::optional<Place> placeOfArrival(const Schedule& schedule, int arrival) {
    for (int block = 0; block < schedule.blocks.size(); ++block) {
        const QList<Item>& items = schedule.blocks[block].items;
        if (const auto found = std::ranges::find(items, arrival, &Item::arrival); found != items.end()) {
            return Place{block, static_cast<int>(found - items.begin())};
        }
    }
    return std::nullopt;
}

bool hasItemAt(const Schedule& schedule, Place place) {
    return place.block >= 0 && place.block < schedule.blocks.size() && place.position >= 0 &&
           place.position < schedule.blocks[place.block].items.size();
}

} // namespace hourblock
