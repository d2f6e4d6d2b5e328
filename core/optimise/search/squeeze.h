#pragma once

#include "core/optimise/lane.h"
#include "core/optimise/search/pair.h"

namespace hourblock::optimise {

/// The local search. It takes blocks away, lets others overflow, and re-divides pairs of blocks until none
/// does. Every block alternates throughout.
///
/// Overflow costs more in a block whose items have often been stuck in one. That hands it on to blocks of
/// items that are easier to place, until it meets free time.
class Squeeze {
public:
    /// The lane's bound must already count the colours: LB2, or in free order their balance.
    Squeeze(const Instance& instance, Order order, Lane& lane, Dice dice);

    /// Goes on for about this much work, or until the run ends.
    void run(std::int64_t work = std::numeric_limits<std::int64_t>::max());

private:
    struct Slot {
        Block items;
        Size load = 0;
        std::int64_t weight = 0;
    };

    struct Move {
        double gain = 0;
        Block first;
        Block second;
        int partner = -1;
    };

    void restart();
    void shrink();
    bool dissolve(int victim);
    void relieve(int slot);
    void consider(int slot, int partner, Move& best);
    void stir();
    void fill(int slot, Block items);
    int partnerFor(int slot);
    double cost(Size load, std::int64_t weight) const;
    int blocks() const { return static_cast<int>(m_slots.size()); }

    const Instance& m_instance;
    Order m_order;
    Lane& m_lane;
    Dice m_dice;
    Pair m_pair;
    std::vector<Slot> m_slots;
    std::vector<int> m_overfull;
    std::vector<std::int64_t> m_weights; ///< By item.
    std::int64_t m_work = 0;             ///< Not yet told to the lane.
};

} // namespace hourblock::optimise
