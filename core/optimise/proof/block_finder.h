#pragma once

#include "core/optimise/proof/catalogue.h"

#include <span>

namespace hourblock::optimise {

/// Given a whole-number value for each lot, finds the valid blocks that are worth the most.
///
/// A block is a walk along the catalogue through a small automaton, whose state is the colour due next or,
/// in free order, white's lead. A table holds the most that the rest of a walk can add, with sizes rounded
/// down to a grid, so it never says too little. It steers a depth-first search that uses the true sizes.
class BlockFinder {
public:
    static constexpr std::int64_t kTableCells = 3'000'000;

    struct Search {
        /// Blocks worth less are passed over. `visit` may raise it.
        std::int64_t floor = 0;

        /// How many of each lot may be used, up to what is left; when empty, all of that.
        std::span<const int> available;

        /// Each returns false to break the search off.
        std::function<bool(const Pattern& block, int value)> visit;
        std::function<bool(std::int64_t work)> spend;
    };

    explicit BlockFinder(const Catalogue& catalogue, std::int64_t tableCells = kTableCells);

    /// From now on, blocks are made of `left` of each lot and leave at most `mostWaste` unused. New values
    /// must follow.
    void narrow(std::span<const int> left, Size mostWaste);

    /// False when blocks hold so many items that no table of use would fit. Nothing else may be called then.
    bool usable() const { return m_cells > 0; }

    /// Values lie between minus this and this, which keeps every sum within an int.
    int mostValue() const { return m_mostValue; }

    /// Returns the work done.
    std::int64_t setValues(std::vector<int> values);

    /// Whether any block can hold an item of this lot. Only such a lot may be asked about.
    bool offers(int lot) const { return m_firstStep[lot] >= 0; }

    /// No block whose first lot this is can be worth more.
    int ceiling(int firstLot) const;

    /// Visits each block whose first lot this is, the promising ones first. False when broken off.
    bool search(int firstLot, Search& search) const;

private:
    static constexpr int kNoState = -1;

    /// One chance to take an item of a lot, or with `repeats` any number of them.
    struct Step {
        int lot = 0;
        int copy = 0;
        int left = 0; ///< Of the lot.
        bool repeats = false;
        Size size = 0;
        int cells = 0;
        Colour colour = Colour::White;
    };

    struct Walk {
        int step = 0;
        int state = 0;
        Size room = 0;
        int value = 0;
        int lastLot = -1;
        int copies = 0; ///< Of the last lot.
    };

    void chooseGrid();
    std::int64_t layOut(Size unit);
    int stateAfter(int state, Colour colour) const;
    bool mayEndIn(int state) const;
    bool mayTake(const Walk& walk, const Step& step, const Search& search) const;
    int rowLength(const Step& step, int state) const;
    Walk opening(int firstLot) const;
    Walk taking(const Walk& walk, int step) const;
    int ceiling(const Walk& walk) const;
    bool extend(const Walk& walk, Pattern& block, Search& search) const;
    const int* row(int step, int state) const { return &m_table[m_rows[step * m_states + state]]; }

    const Catalogue& m_catalogue;
    Size m_capacity;
    Order m_order;
    std::int64_t m_tableCells;
    Size m_mostWaste = 0;
    std::vector<Step> m_steps;
    std::vector<int> m_firstStep; ///< By lot.
    int m_states = 2;
    int m_mostValue = 0;
    Size m_unit = 1;
    int m_cells = 0;
    int m_endCells = 0; ///< A walk may end with fewer cells than this to spare.
    std::vector<int> m_values;
    std::vector<int> m_table;
    std::vector<std::size_t> m_rows; ///< A step that a state cannot take shares the next step's row.
};

} // namespace hourblock::optimise
