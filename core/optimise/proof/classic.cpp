#include "core/optimise/proof/classic.h"

#include "core/packing/bounds.h"

#include <algorithm>

namespace hourblock::optimise {

namespace {

constexpr int kMostParts = 20;

/// Bin packing without colours.
struct Plain {
    Size capacity = 0;
    std::vector<Size> sizes; ///< Ascending.
};

/// All the items; then each colour alone. Between two items of one colour stands at least the smallest of
/// the other, so that is added to each of them and, once, to the capacity.
std::vector<Plain> plainViews(const Instance& instance) {
    std::vector<packing::Item> items = instance.items;
    std::ranges::sort(items, {}, &packing::Item::size);
    std::vector<Plain> views{{instance.capacity, {}}};
    for (const packing::Item& item : items) {
        views.front().sizes.push_back(item.size);
    }
    for (const Colour colour : {Colour::White, Colour::Black}) {
        const auto smallest = std::ranges::find(items, opposite(colour), &packing::Item::colour);
        const Size spacer = smallest == items.end() ? 0 : smallest->size;
        Plain& view = views.emplace_back(Plain{instance.capacity + spacer, {}});
        for (const packing::Item& item : items) {
            if (item.colour == colour) {
                view.sizes.push_back(item.size + spacer);
            }
        }
    }
    std::erase_if(views, [](const Plain& view) { return view.capacity == 0; });
    return views;
}

/// Given values of which a block holds at most `full`: for each threshold up to half the capacity, items
/// below it count nothing and those that leave less than it count a whole block.
template <typename Value>
int bestOverThresholds(const Plain& view, Size full, Value valueOf) {
    Size total = 0;
    for (const Size size : view.sizes) {
        total += valueOf(size);
    }
    Size best = total;
    auto large = view.sizes.rbegin();
    for (auto small = view.sizes.begin(); small != view.sizes.end() && 2 * *small <= view.capacity; ++small) {
        for (; large != view.sizes.rend() && *large > view.capacity - *small; ++large) {
            total += full - valueOf(*large);
        }
        best = std::max(best, total);
        total -= valueOf(*small);
    }
    return static_cast<int>((best + full - 1) / full);
}

} // namespace

Proof countingBound(const Instance& instance, Order order) {
    const Proof size{packing::sizeBound(instance), method::kSize};
    const Proof colours = order == Order::Kept
                              ? Proof{packing::runBound(instance.items).bound, method::kRun}
                              : Proof{packing::balanceBound(instance.items), method::kBalance};
    if (std::max(size.blocks, colours.blocks) == 0 && !instance.items.empty()) {
        return {1, method::kExact};
    }
    return colours.blocks > size.blocks ? colours : size;
}

int martelloTothBound(const Instance& instance) {
    int best = 0;
    for (const Plain& view : plainViews(instance)) {
        const auto overHalf =
            std::ranges::count_if(view.sizes, [&](Size size) { return 2 * size > view.capacity; });
        best = std::max(
            {best, static_cast<int>(overHalf), bestOverThresholds(view, view.capacity, std::identity())});
    }
    return best;
}

int dualFeasibleBound(const Instance& instance) {
    int best = 0;
    for (const Plain& view : plainViews(instance)) {
        for (Size k = 1; k <= kMostParts; ++k) {
            // u(x) is x where (k + 1)x is whole, else floor((k + 1)x) / k; here times k(k + 1).
            const auto stepped = [&](Size size) {
                const Size steps = (k + 1) * size / view.capacity;
                return steps * (steps * view.capacity == (k + 1) * size ? k : k + 1);
            };
            best = std::max(best, bestOverThresholds(view, k * (k + 1), stepped));
        }
    }
    return best;
}

} // namespace hourblock::optimise
