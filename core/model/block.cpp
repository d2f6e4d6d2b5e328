#include "core/model/block.h"

#include <functional>

namespace hourblock {

Entry entryOf(Shared<Cut> cut, Duration usualOverlap) {
    const Duration plays = cut->playTime();
    const bool isSong = cut->kind == Kind::Programme && plays <= kLongestSong && plays > 4 * usualOverlap;
    const Duration overlap = isSong && !cut->details->segue ? usualOverlap : plays - cut->airTime();
    return {.cut = std::move(cut), .duration = plays - overlap, .overlap = overlap};
}

Entry partOf(Entry whole, Duration from, Duration duration) {
    if (from + duration < whole.duration) {
        whole.overlap = {};
    }
    whole.from += from;
    whole.duration = duration;
    return whole;
}

Item itemOf(Entry entry, int arrival) {
    Item item{.kind = entry.cut->kind, .arrival = arrival};
    item.entries.append(std::move(entry));
    return item;
}

Duration Item::duration() const {
    Duration total{};
    for (const Entry& entry : entries) {
        total += entry.duration;
    }
    return total;
}

Duration Block::used() const {
    Duration total{};
    for (const Item& item : items) {
        total += item.duration();
    }
    return total;
}

int Block::lockedCount() const {
    const auto last = std::find_if(items.rbegin(), items.rend(), std::mem_fn(&Item::locked));
    return static_cast<int>(locked ? items.size() + 1 : items.rend() - last);
}

Duration Block::adTime() const {
    Duration total{};
    for (const Item& item : items) {
        if (item.kind == Kind::Commercial) {
            total += item.duration();
        }
    }
    return total;
}

} // namespace hourblock
