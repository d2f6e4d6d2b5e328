#pragma once

#include "core/packing/packer.h"

#include <algorithm>
#include <array>
#include <utility>

namespace hourblock::packing {

/// Which colour a block wants next. With separators (classic.h), that is the one that it took.
struct Succession {
    bool alternates = true;

    Colour after(Colour colour) const { return alternates ? opposite(colour) : colour; }
};

/// One of something for each colour.
template <typename Value>
struct PerColour {
    std::array<Value, 2> values;

    Value& operator[](Colour colour) { return values[static_cast<int>(colour)]; }
    const Value& operator[](Colour colour) const { return values[static_cast<int>(colour)]; }
};

inline constexpr std::array kColours{Colour::White, Colour::Black};

/// The largest item of this colour that the block accepts, or -1.
inline std::int32_t roomFor(Colour colour, BlockState block) {
    return block.last == colour ? -1
                                : static_cast<std::int32_t>(std::clamp<Size>(block.free, -1, kMaxCapacity));
}

/// Calls `visit` with each colour that the block accepts, and its room.
template <typename Visit>
void forEachOpening(BlockState block, Visit visit) {
    if (block.free < 0) {
        return;
    }
    const auto room = static_cast<std::int32_t>(std::min(block.free, kMaxCapacity));
    if (block.last) {
        visit(opposite(*block.last), room);
    } else {
        visit(Colour::White, room);
        visit(Colour::Black, room);
    }
}

/// Keeps the blocks' states, and tells the rule of each change of state and then of the arrival that made it.
class BasicPacker : public Packer {
public:
    explicit BasicPacker(Size capacity) : m_capacity(capacity) {}

    int blockCount() const final { return static_cast<int>(m_blocks.size()); }
    BlockState block(int index) const final { return m_blocks[index].state(); }

    void record(Item item, int index) final {
        const Size free = index < blockCount() ? block(index).free : m_capacity;
        setBlock(index, {free - item.size, item.colour});
        arrived(item, index);
    }

    void setBlock(int index, BlockState state) final {
        while (blockCount() < index) {
            change(blockCount(), {.free = m_capacity});
        }
        change(index, state);
    }

protected:
    /// The state that a block has before it opens: it accepts nothing.
    static constexpr BlockState kUnopened{.free = -1};

    Size capacity() const { return m_capacity; }

    int orNew(int index) const { return index < 0 ? blockCount() : index; }

    /// For rules that consider one block only.
    int ifAccepts(int index, Item item) const {
        return index >= 0 && block(index).accepts(item) ? index : blockCount();
    }

    int ifAllowed(int index, std::span<const int> allowed) const {
        return std::ranges::binary_search(allowed, index) ? index : blockCount();
    }

    /// The first of the allowed blocks with the least cost.
    template <typename Cost>
    int cheapest(std::span<const int> allowed, Cost cost) const {
        return allowed.empty() ? blockCount() : *std::ranges::min_element(allowed, {}, cost);
    }

    /// Sets an open block or the next one without telling the rule, which keeps its own index in step.
    void store(int index, BlockState state) {
        if (index == blockCount()) {
            m_blocks.emplace_back(state);
        } else {
            m_blocks[index] = Stored(state);
        }
    }

    virtual void arrived(Item /*item*/, int /*index*/) {}
    virtual void changed(int /*index*/, BlockState /*before*/, BlockState /*after*/) {}

private:
    /// A BlockState in half the memory.
    class Stored {
    public:
        explicit Stored(BlockState state)
            : m_bits(state.free * 4 + (state.last ? static_cast<int>(*state.last) : kEmpty)) {}

        BlockState state() const {
            return {m_bits >> 2,
                    (m_bits & kEmpty) != 0 ? std::nullopt : std::optional(static_cast<Colour>(m_bits & 1))};
        }

    private:
        static constexpr int kEmpty = 2;

        Size m_bits;
    };

    void change(int index, BlockState state) {
        const BlockState before = index < blockCount() ? block(index) : kUnopened;
        store(index, state);
        changed(index, before, state);
    }

    Size m_capacity;
    std::vector<Stored> m_blocks;
};

} // namespace hourblock::packing
