#include "core/broadcast/schedule.h"

namespace hourblock {

Duration Item::duration() const {
    Duration total{};
    for (const Cut& cut : cuts) {
        total += cut.duration;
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
