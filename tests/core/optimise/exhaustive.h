#pragma once

#include "tests/core/packing/streams.h"

#include <QtGlobal>

#include <algorithm>
#include <cstdlib>
#include <optional>

// Slow references that try every subset, and share no code with the optimiser.
namespace hourblock::packing::exhaustive {

constexpr std::array kOrders{Order::Kept, Order::Free};

/// Whether the items in `subset`, one bit each, make a valid block.
inline bool isBlock(const Instance& instance, unsigned subset, Order order) {
    Size load = 0;
    int lead = 0;
    bool alternates = true;
    std::optional<Colour> last;
    for (std::size_t index = 0; index < instance.items.size(); ++index) {
        if ((subset >> index & 1) != 0) {
            const Item item = instance.items[index];
            load += item.size;
            lead += item.colour == Colour::White ? 1 : -1;
            alternates = alternates && last != item.colour;
            last = item.colour;
        }
    }
    return load <= instance.capacity && (order == Order::Kept ? alternates : std::abs(lead) <= 1);
}

inline int optimum(const Instance& instance, Order order) {
    const unsigned all = (1U << instance.items.size()) - 1;
    std::vector<char> valid(all + 1);
    std::vector<int> fewest(all + 1);
    for (unsigned set = 1; set <= all; ++set) {
        valid[set] = static_cast<char>(isBlock(instance, set, order));
        fewest[set] = static_cast<int>(instance.items.size());
        const unsigned first = set & (~set + 1);
        const unsigned rest = set ^ first;
        for (unsigned others = rest, tried = 0; tried == 0 || others != rest;
             others = (others - 1) & rest, ++tried) {
            if (valid[first | others] != 0) {
                fewest[set] = std::min(fewest[set], 1 + fewest[rest ^ others]);
            }
        }
    }
    return fewest[all];
}

/// For odd seeds a stream of any shape. For even ones, two to four items fill a block, which is where the
/// simple bounds fall short.
inline Instance smallStream(std::uint64_t seed, int mostItems = 12) {
    if (seed % 2 == 1) {
        return streams::varied(seed, mostItems);
    }
    Random random(seed);
    Instance instance{.capacity =
                          random.chance(0.5) ? random.between(6, 40) : random.between(10'000, kMaxCapacity)};
    for (auto count = random.between(mostItems - 3, mostItems); count > 0; --count) {
        instance.items.push_back({random.between(instance.capacity / 7, instance.capacity * 3 / 5),
                                  random.chance(0.5) ? Colour::Black : Colour::White});
    }
    return instance;
}

inline Packing oneItemEach(const Instance& instance) {
    Packing packing;
    for (int item = 0; item < std::ssize(instance.items); ++item) {
        packing.push_back({item});
    }
    return packing;
}

/// How many streams a property is tried on. HOURBLOCK_ROUNDS multiplies it.
inline std::uint64_t rounds(int usual) {
    return usual * std::max(1, qEnvironmentVariableIntValue("HOURBLOCK_ROUNDS"));
}

} // namespace hourblock::packing::exhaustive
