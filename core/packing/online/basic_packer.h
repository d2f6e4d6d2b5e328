#pragma once

#include "core/packing/packer.h"

#include <algorithm>
#include <array>
#include <utility>

namespace hourblock::packing {

/// One of something for each colour.
template <typename Value>
struct PerColour {
    std::array<Value, 2> values{};

    Value& operator[](Colour colour) { return values[static_cast<int>(colour)]; }
    const Value& operator[](Colour colour) const { return values[static_cast<int>(colour)]; }
};

inline constexpr std::array kColours{Colour::White, Colour::Black};

/// The largest item of this colour that the block accepts, or -1.
inline std::int32_t roomFor(Colour colour, BlockState block) {
    return block.last == colour ? -1
                                : static_cast<std::int32_t>(std::clamp<Size>(block.free, -1, kMaxCapacity));
}

/// Keeps the blocks' states, and tells `Rule` of each arrival and each change of state.
template <typename Rule>
class BasicPacker : public Packer {
public:
    explicit BasicPacker(Size capacity) : m_capacity(capacity) {}

    int blockCount() const final { return static_cast<int>(m_blocks.size()); }
    BlockState block(int index) const final { return m_blocks[index]; }

    void record(Item item, int index) final {
        const Size free = index < blockCount() ? m_blocks[index].free : m_capacity;
        setBlock(index, {free - item.size, item.colour});
        rule().arrived(item, index);
    }

    void setBlock(int index, BlockState state) final {
        while (blockCount() < index) {
            open({.free = m_capacity});
        }
        if (index == blockCount()) {
            open(state);
        } else {
            rule().changed(index, std::exchange(m_blocks[index], state), state);
        }
    }

protected:
    Size capacity() const { return m_capacity; }

    int orNew(int index) const { return index < 0 ? blockCount() : index; }

    /// For rules that consider one block only.
    int ifAccepts(int index, Item item) const {
        return index >= 0 && m_blocks[index].accepts(item) ? index : blockCount();
    }

    int ifAllowed(int index, std::span<const int> allowed) const {
        return std::ranges::binary_search(allowed, index) ? index : blockCount();
    }

    /// The first of the allowed blocks with the least cost.
    template <typename Cost>
    int cheapest(std::span<const int> allowed, Cost cost) const {
        return allowed.empty() ? blockCount() : *std::ranges::min_element(allowed, {}, cost);
    }

    void arrived(Item /*item*/, int /*index*/) {}

    /// A block that opens comes from a state that accepts nothing.
    void changed(int /*index*/, BlockState /*before*/, BlockState /*after*/) {}

private:
    Rule& rule() { return static_cast<Rule&>(*this); }

    void open(BlockState state) {
        m_blocks.push_back(state);
        rule().changed(blockCount() - 1, {.free = -1}, state);
    }

    Size m_capacity;
    std::vector<BlockState> m_blocks;
};

} // namespace hourblock::packing
