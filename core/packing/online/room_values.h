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

    /// Fixed point: one cell of length, one arrival's weight, or a whole share.
    static constexpr Value kOne = 1 << 16;

    /// Lengths are learnt in cells. This many make half a minute of an hour.
    static constexpr int kUsualCells = 120;
    static constexpr int kMostCells = 180;

    /// What a revision assumes.
    struct Outlook {
        std::int64_t patience = 1; ///< How many arrivals a block waits for a good offer.
        Value newBlockShare = 0;   ///< How far a price may fall below 0, as a share of a new block's loss.
    };

    /// `interval` is the number of arrivals between revisions once the first few are over. `succession` must
    /// outlive it.
    RoomValues(Size capacity, int cells, int interval, const Succession& succession);

    /// True when a revision is due.
    bool learn(Item item, int block);
    void revise(Outlook outlook);
    std::int64_t arrivals() const { return m_arrivals; }

    /// A length in cells, in fixed point.
    Value positionOf(Size size) const { return std::min(size, m_capacity) * m_cells * kOne / m_capacity; }

    /// What a block can expect to fill, in cells, by the position of its room.
    Value valueAt(Colour wanted, Value position) const {
        const Row& values = m_tables[wanted].values;
        const Value cell = position / kOne;
        return values[cell] + (values[cell + 1] - values[cell]) * (position % kOne) / kOne;
    }
    Value valueOfCell(Colour wanted, int cell) const { return m_tables[wanted].values[cell]; }

    /// The value that a block loses by waiting for its turn behind one more like it.
    Value lossInQueue(Colour wanted, int cell) const;

    /// How often items of this colour and length came lately.
    Value weightOf(Colour colour, int cell) const { return m_tables[colour].arrivals[cell]; }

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
        Row rates{};              ///< The arrivals that it would win, plus the impatience.
    };

    Value fillAfter(Colour colour, int length, int room) const;

    void count(BlockState block, int step);
    void revisePrices(Colour colour, Value newBlockShare);
    void reviseValue(Colour colour, int room);

    Size m_capacity;
    int m_cells;
    std::int64_t m_interval;
    const Succession& m_succession;
    Value m_impatience = 1;
    PerColour<Tables> m_tables;
    std::vector<BlockState> m_blocks;
    std::int64_t m_arrivals = 0;
    std::int64_t m_nextRevision;
};

} // namespace hourblock::packing
