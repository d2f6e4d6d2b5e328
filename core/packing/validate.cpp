#include "core/packing/validate.h"

#include <algorithm>

namespace hourblock::packing {
namespace {

std::string itemName(std::ptrdiff_t index) {
    return "item " + std::to_string(index);
}

std::optional<std::string> whyBlockInvalid(const Instance& instance, const std::vector<int>& block,
                                           Order order, std::vector<bool>& seen) {
    Size load = 0;
    int previous = -1;
    for (const int index : block) {
        if (index < 0 || index >= std::ssize(instance.items)) {
            return itemName(index) + " does not exist";
        }
        if (seen[index]) {
            return itemName(index) + " is packed twice";
        }
        if (previous >= 0 && instance.items[previous].colour == instance.items[index].colour) {
            return itemName(index) + " follows " + itemName(previous) + " of the same colour";
        }
        if (order == Order::Kept && index < previous) {
            return itemName(index) + " follows " + itemName(previous) + ", which arrived later";
        }
        seen[index] = true;
        load += instance.items[index].size;
        previous = index;
    }
    if (load > instance.capacity) {
        return "its load of " + std::to_string(load) + " is over the capacity of " +
               std::to_string(instance.capacity);
    }
    return std::nullopt;
}

} // namespace

std::optional<std::string> whyInvalid(const Instance& instance, const Packing& packing, Order order) {
    std::vector<bool> seen(instance.items.size());
    for (std::size_t block = 0; block < packing.size(); ++block) {
        if (const auto reason = whyBlockInvalid(instance, packing[block], order, seen)) {
            return "block " + std::to_string(block) + ": " + *reason;
        }
    }
    if (const auto missing = std::find(seen.begin(), seen.end(), false); missing != seen.end()) {
        return itemName(missing - seen.begin()) + " is not packed";
    }
    return std::nullopt;
}

} // namespace hourblock::packing
