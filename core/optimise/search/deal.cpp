#include "core/optimise/search/deal.h"

#include <queue>

namespace hourblock::optimise {

Packing deal(const Instance& instance, Block items, Order order) {
    if (order == Order::Kept) {
        std::ranges::sort(items);
    } else {
        items = alternated(instance, items);
    }
    using Open = std::pair<Size, int>;
    std::array<std::priority_queue<Open, std::vector<Open>, std::greater<>>, 2> byLastColour;
    Packing blocks;
    for (const int index : items) {
        const packing::Item item = instance.items[index];
        auto& accepting = byLastColour[static_cast<int>(opposite(item.colour))];
        Open open{0, static_cast<int>(blocks.size())};
        if (accepting.empty()) {
            blocks.emplace_back();
        } else {
            open = accepting.top();
            accepting.pop();
        }
        blocks[open.second].push_back(index);
        byLastColour[static_cast<int>(item.colour)].emplace(open.first + item.size, open.second);
    }
    return blocks;
}

Block alternated(const Instance& instance, const Block& items) {
    Block more;
    Block fewer;
    for (const int item : items) {
        (instance.items[item].colour == Colour::White ? more : fewer).push_back(item);
    }
    if (more.size() < fewer.size()) {
        more.swap(fewer);
    }
    Block result;
    result.reserve(items.size());
    for (std::size_t i = 0; i < more.size(); ++i) {
        result.push_back(more[i]);
        if (i < fewer.size()) {
            result.push_back(fewer[i]);
        }
    }
    return result;
}

Size loadOf(const Instance& instance, const Block& block) {
    Size load = 0;
    for (const int item : block) {
        load += instance.items[item].size;
    }
    return load;
}

} // namespace hourblock::optimise
