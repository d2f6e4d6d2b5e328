#pragma once

#include "core/optimise/dice.h"
#include "core/optimise/fill/grain.h"
#include "core/optimise/search/pair.h"

#include <utility>

namespace hourblock::optimise {

/// The odd items of a block. Round ones go in the gaps between them, and perhaps at either end.
struct Frame {
    static constexpr int kMostItems = 6;

    std::span<const int> items() const { return {members.data(), static_cast<std::size_t>(count)}; }

    std::array<int, kMostItems> members{}; ///< Ascending.
    int count = 0;
    Size waste = 0;
    Size room = 0; ///< What the round items must add up to.
};

/// Finds frames that waste little among some of an instance's items, and round items to complete them.
class Frames {
public:
    /// `items` ascend.
    Frames(const Instance& instance, Order order, Grain grain, const Block& items, Dice& dice);

    const Block& odd() const { return m_odd; }
    const Block& round() const { return m_round; }

    /// Those that waste at most this much and whose gaps could take their room. Where there are too many
    /// subsets of some size to try within about `allowance`, a random part of the items stands for all.
    /// `mostWaste` is less than the grain.
    std::vector<Frame> find(Size mostWaste, std::int64_t allowance);

    /// Up to `most` different sets of round items that complete the frame, each ascending, by random draws.
    std::vector<Block> completions(const Frame& frame, int most, int draws);

    /// The work done since the last call.
    std::int64_t takeWork() { return std::exchange(m_work, 0); }

private:
    struct Entry {
        Size size = 0;
        int item = 0;
    };

    void index(Block items, Size mostWaste);
    void extend(Frame& frame, int wanted, int from, Size load);
    void close(Frame& frame, int from, Size load);
    bool gapsCanTakeRoom(const Frame& frame);
    std::span<const int> gap(const Frame& frame, int before) const;

    const Instance& m_instance;
    Order m_order;
    Grain m_grain;
    Dice& m_dice;
    Block m_odd;
    Block m_round;
    Size m_shortestRound = 0;
    Size m_longestRound = 0;
    std::int64_t m_work = 0;

    Size m_mostWaste = 0;
    std::vector<Entry> m_bySize;
    std::vector<std::pair<Size, int>> m_byRemainder; ///< Size modulo the grain, and place in m_bySize.
    Size m_bucketWidth = 1;
    std::vector<int> m_buckets; ///< Where each stretch of remainders begins.
    std::vector<Frame> m_found;
};

} // namespace hourblock::optimise
