#include "core/optimise/proof/catalogue.h"

#include "core/optimise/search/deal.h"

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

bool Catalogue::alternates(const Pattern& block) const {
    return order == Order::Free ||
           std::ranges::adjacent_find(block, {}, [this](int lot) { return lots[lot].colour; }) == block.end();
}

Size Catalogue::loadOf(const Pattern& block) const {
    Size load = 0;
    for (const int lot : block) {
        load += lots[lot].size;
    }
    return load;
}

std::vector<int> Catalogue::counts() const {
    std::vector<int> counts(lots.size());
    std::ranges::transform(lots, counts.begin(), &Lot::count);
    return counts;
}

Packing Catalogue::packingOf(const Instance& instance, const std::vector<Pattern>& patterns) const {
    std::vector<int> taken(lots.size());
    Packing blocks;
    for (const Pattern& pattern : patterns) {
        Block block;
        for (const int lot : pattern) {
            block.push_back(lots[lot].items[taken[lot]++]);
        }
        blocks.push_back(order == Order::Kept ? block : alternated(instance, block));
    }
    return blocks;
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
