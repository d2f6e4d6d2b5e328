#pragma once

#include "core/packing/online/room_indexes.h"

#include <span>

namespace hourblock::packing {

/// For rules that go by how many blocks have each gap. Gaps are counted in cells, by the colour that they
/// want, and a rule picks among the tightest accepting block of each cell.
class GapPacker : public BasicPacker {
public:
    GapPacker(Size capacity, int cells);

    int choose(Item item) const final;
    int chooseAmong(Item item, std::span<const int> allowed) const final;
    void expectSeparators() final { m_succession.alternates = false; }

protected:
    /// The candidates are tightest first, and there is at least one.
    virtual int pick(Item item, std::span<const Opening> candidates) const = 0;

    void changed(int index, BlockState before, BlockState after) override;

    const Succession& succession() const { return m_succession; }
    bool alternates() const { return m_succession.alternates; }

    int cells() const { return m_cells; }
    int cellOf(Size room) const {
        return static_cast<int>(std::min(room, capacity()) * m_cells / capacity());
    }
    int blocksIn(Colour wanted, int cell) const { return m_counts[wanted][cell]; }
    int blocksWanting(Colour colour) const { return m_wanting[colour]; }

private:
    int m_cells;
    Succession m_succession;
    RoomBySize m_room;
    PerColour<std::vector<int>> m_counts;
    PerColour<std::vector<Opening>> m_tightest; ///< Of each cell that has a block.
    PerColour<int> m_wanting{};
    mutable std::vector<Opening> m_candidates; ///< Saves an allocation for each arrival.
};

} // namespace hourblock::packing
