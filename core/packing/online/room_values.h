#pragma once

#include "core/packing/online/basic_packer.h"

namespace hourblock::packing {

/// Learns how much of its room a block can still expect to fill, by the colour that it wants next.
///
/// It hears of arrivals only, never of edits, and counts in integers. So replaying a stored stream gives the
/// same values, on any machine.
class RoomValues {
public:
    using Value = std::int64_t;

    /// Lengths are learnt in cells of this fraction of a block: half a minute of an hour.
    static constexpr int kMostCells = 120;

    explicit RoomValues(Size capacity);

    void learn(Item item, int block);

    /// How the expected fill of a block with this room changes when it takes the item.
    Value change(Item item, Size room) const;

    int cellOf(Size room) const { return static_cast<int>(room * m_cells / m_capacity); }
    /// The least room in a cell.
    Size startOf(int cell) const { return (cell * m_capacity + m_cells - 1) / m_cells; }

private:
    using Row = std::array<Value, kMostCells + 2>;

    /// Rows are by cell.
    struct Tables {
        std::vector<int> lengths; ///< The cells that had arrivals at the last revision, ascending.
        Row arrivals{};           ///< How often items of this colour and length came lately.
        Row prices{};             ///< The gain that a block must beat to win such an item.
        Row blocks{};             ///< How many blocks with this room want this colour.
        Row values{};             ///< What such a block can expect to fill.
    };

    Value positionOf(Size size) const;
    Value valueOf(Colour wanted, Size room) const;
    Value fillAfter(Colour colour, int length, int room) const;

    void count(BlockState block, int step);
    void revisePrices(Colour colour);
    void reviseValue(Colour colour, int room, Value impatience);
    void revise();

    Size m_capacity;
    int m_cells;
    PerColour<Tables> m_tables;
    std::vector<BlockState> m_blocks;
    std::int64_t m_arrivals = 0;
    std::int64_t m_nextRevision;
};

} // namespace hourblock::packing
