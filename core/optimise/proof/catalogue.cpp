#include "core/optimise/proof/catalogue.h"

#include <algorithm>
#include <map>

namespace hourblock::optimise {

Catalogue::Catalogue(const Instance& instance, Order blockOrder)
    : capacity(instance.capacity), order(blockOrder) {
    std::map<std::pair<Colour, Size>, Lot> alike;
    for (int index = 0; const packing::Item item : instance.items) {
        Lot& lot = order == Order::Kept ? lots.emplace_back() : alike[{item.colour, -item.size}];
        lot.size = item.size;
        lot.colour = item.colour;
        lot.items.push_back(index++);
    }
    for (auto& [key, lot] : alike) {
        lots.push_back(std::move(lot));
    }
    lotOfItem.resize(instance.items.size());
    for (int lot = 0; lot < lotCount(); ++lot) {
        for (const int item : lots[lot].items) {
            lotOfItem[item] = lot;
        }
    }
}

Pattern Catalogue::patternOf(const std::vector<int>& block) const {
    Pattern pattern;
    for (const int item : block) {
        pattern.push_back(lotOfItem[item]);
    }
    std::ranges::sort(pattern);
    return pattern;
}

Instance coarsened(Instance instance, Size capacity) {
    if (instance.capacity > capacity) {
        for (packing::Item& item : instance.items) {
            item.size = item.size * capacity / instance.capacity;
        }
        instance.capacity = capacity;
    }
    return instance;
}

} // namespace hourblock::optimise
