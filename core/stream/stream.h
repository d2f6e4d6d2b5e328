#pragma once

#include "core/model/schedule.h"
#include "core/packing/item.h"

namespace hourblock::inline stream {

/// A schedule's placed items in arrival order, as the paper sees them. Filler and fixed events are left
/// out; each part of a programme that runs on is an item.
struct Stream {
    packing::Instance instance;
    std::vector<Place> places;
};

Stream streamOf(const Schedule& schedule);

inline packing::Item toPackingItem(const Item& item) {
    return {item.duration().count(),
            item.kind == Kind::Commercial ? packing::Colour::Black : packing::Colour::White};
}

} // namespace hourblock::inline stream
