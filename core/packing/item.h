#pragma once

#include <cstdint>
#include <vector>

namespace hourblock::packing {

/// The paper's problem has no unit. A schedule counts milliseconds.
using Size = std::int64_t;

/// A day in milliseconds is 86,400,000; this leaves room above it and lets indexes hold sizes in 32 bits.
constexpr Size kMaxCapacity = 1'000'000'000;

/// White is a programme, black a commercial.
enum class Colour : std::uint8_t { White, Black };

constexpr Colour opposite(Colour colour) {
    return colour == Colour::White ? Colour::Black : Colour::White;
}

struct Item {
    Size size = 0;
    Colour colour = Colour::White;

    bool operator==(const Item&) const = default;
};

/// Items in arrival order, none larger than the capacity.
struct Instance {
    Size capacity = 0;
    std::vector<Item> items;

    bool operator==(const Instance&) const = default;
};

/// Each block's items in airing order, as indexes into the instance.
using Packing = std::vector<std::vector<int>>;

/// Whether a block must air its items in the order they arrived.
enum class Order : std::uint8_t { Kept, Free };

} // namespace hourblock::packing
