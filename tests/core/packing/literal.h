#pragma once

#include "core/packing/item.h"

#include <algorithm>
#include <map>
#include <numeric>

// Slow references that follow the paper word for word, and share no code with the engine.
namespace hourblock::packing::literal {

struct Bin {
    Size level = 0;
    Colour top = Colour::White;
    int label = 0; ///< A class for Harmonic, a pseudo-bin for Pseudo.
};

inline bool fits(const Bin& bin, Item item, Size capacity) {
    return bin.top != item.colour && bin.level + item.size <= capacity;
}

/// Among the bins with the item's label, or only the last of them, takes the one that `rank` puts first.
template <typename Label, typename LastOnly, typename Rank>
std::vector<int> pack(const Instance& instance, Label labelOf, LastOnly lastOnly, Rank rank) {
    std::vector<Bin> bins;
    std::vector<int> result;
    for (const Item item : instance.items) {
        const int label = labelOf(item);
        int chosen = -1;
        for (int i = 0; i < std::ssize(bins); ++i) {
            if (bins[i].label != label) {
                continue;
            }
            chosen = lastOnly(label) ? -1 : chosen;
            if (fits(bins[i], item, instance.capacity) &&
                (chosen < 0 || rank(bins[i]) < rank(bins[chosen]))) {
                chosen = i;
            }
        }
        if (chosen < 0) {
            chosen = static_cast<int>(bins.size());
            bins.emplace_back();
        }
        bins[chosen] = {bins[chosen].level + item.size, item.colour, label};
        result.push_back(chosen);
    }
    return result;
}

inline constexpr auto kZero = [](const auto&) { return 0; };
inline constexpr auto kAlways = [](int) { return true; };

inline std::vector<int> nextFit(const Instance& instance) {
    return pack(instance, kZero, kAlways, kZero);
}

inline std::vector<int> firstFit(const Instance& instance) {
    return pack(instance, kZero, kZero, kZero);
}

inline std::vector<int> bestFit(const Instance& instance) {
    return pack(instance, kZero, kZero, [](const Bin& bin) { return -bin.level; });
}

inline std::vector<int> worstFit(const Instance& instance) {
    return pack(instance, kZero, kZero, [](const Bin& bin) { return bin.level; });
}

inline std::vector<int> harmonic(const Instance& instance, int classes, bool nextFitLast) {
    const auto classOf = [&](Item item) {
        int i = 1;
        while (i < classes && item.size * (i + 1) <= instance.capacity) {
            ++i;
        }
        return i;
    };
    return pack(instance, classOf, [&](int label) { return nextFitLast && label == classes; }, kZero);
}

inline std::vector<int> pseudoBins(Instance instance) {
    for (Item& item : instance.items) {
        item.size = 0;
    }
    return firstFit(instance);
}

inline std::vector<int> pseudo(const Instance& instance) {
    const std::vector<int> bins = pseudoBins(instance);
    int next = 0;
    return pack(instance, [&](Item) { return bins[next++]; }, kAlways, kZero);
}

/// Tries every block and a new one, and works the sum out afresh each time.
inline std::vector<int> sumOfSquares(const Instance& instance, bool classic) {
    std::vector<Bin> bins;
    std::vector<int> result;
    for (Item item : instance.items) {
        item.colour = classic ? Colour::White : item.colour;
        const Colour top = classic ? Colour::Black : item.colour;
        bins.push_back({0, opposite(item.colour)});
        const auto rank = [&](int tried) {
            std::map<std::pair<Size, Colour>, int> counts;
            int sum = 0;
            for (int i = 0; i < std::ssize(bins); ++i) {
                const Bin bin = i == tried ? Bin{bins[i].level + item.size, top} : bins[i];
                const bool isOpen = i == tried || i + 1 < std::ssize(bins);
                sum += isOpen && bin.level < instance.capacity ? 2 * counts[{bin.level, bin.top}]++ + 1 : 0;
            }
            return std::pair(sum, -bins[tried].level);
        };
        int best = static_cast<int>(bins.size()) - 1;
        for (int i = best - 1; i >= 0; --i) {
            best = fits(bins[i], item, instance.capacity) && rank(i) <= rank(best) ? i : best;
        }
        bins[best] = {bins[best].level + item.size, top};
        bins.resize(bins.size() - (best + 1 < std::ssize(bins) ? 1 : 0));
        result.push_back(best);
    }
    return result;
}

inline int lb2(const Instance& instance) {
    int best = 0;
    for (std::size_t first = 0; first < instance.items.size(); ++first) {
        int sum = 0;
        for (std::size_t k = first; k < instance.items.size(); ++k) {
            sum += instance.items[k].colour == Colour::Black ? 1 : -1;
            best = std::max({best, sum, -sum});
        }
    }
    return best;
}

/// Definition 1, for i before j.
inline bool conflict(const Instance& instance, int i, int j) {
    const std::vector<Item>& p = instance.items;
    return p[i].colour == p[j].colour && std::all_of(p.begin() + i, p.begin() + j, [&](Item k) {
               return k.colour == p[i].colour || p[i].size + p[j].size + k.size > instance.capacity;
           });
}

/// Algorithm 1 for both colours, corrected: only items still in the set count as neighbours.
inline int lb3(const Instance& instance) {
    const std::vector<Item>& p = instance.items;
    const int n = static_cast<int>(p.size());
    std::vector<int> order(n);
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](int i) { return p[i].size; });
    std::vector<char> inSet(n, 1);
    int bound = 0;
    for (const int i : order) {
        int neighbours = 0;
        for (const int step : {1, -1}) {
            Size smallest = 2 * instance.capacity;
            for (int k = i + step; k >= 0 && k < n; k += step) {
                if (p[k].colour != p[i].colour) {
                    smallest = std::min(smallest, p[k].size);
                } else if (inSet[k] != 0 && p[i].size + p[k].size + smallest > instance.capacity) {
                    ++neighbours;
                }
            }
        }
        bound = std::max(bound, neighbours + 1);
        inSet[i] = 0;
    }
    return bound;
}

/// The fewest bins with arrival order kept, by trying every placement.
inline int optimum(const Instance& instance, std::size_t next = 0, const std::vector<Bin>& bins = {}) {
    if (next == instance.items.size()) {
        return static_cast<int>(bins.size());
    }
    const Item item = instance.items[next];
    int best = static_cast<int>(instance.items.size());
    for (std::size_t i = 0; i <= bins.size() && std::ssize(bins) < best; ++i) {
        if (i == bins.size() || fits(bins[i], item, instance.capacity)) {
            std::vector<Bin> tried = bins;
            tried.resize(std::max(bins.size(), i + 1));
            tried[i] = {tried[i].level + item.size, item.colour};
            best = std::min(best, optimum(instance, next + 1, tried));
        }
    }
    return best;
}

} // namespace hourblock::packing::literal
