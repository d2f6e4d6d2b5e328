#pragma once

#include "core/optimise/dice.h"
#include "core/optimise/proof/column_generation.h"

#include <deque>

namespace hourblock::optimise {

/// Looks for a packing with one block fewer than the lane's best: it finds one, or proves that there is none.
///
/// Each step solves the relaxation of what is left and takes one of its blocks. When a valuation shows that
/// the rest cannot fit, that block is banned instead. A pass allows only so many bans on one path, so that an
/// early mistake is soon revisited, and each pass allows one more. A pass that never met its limit is a
/// proof.
class BranchAndPrice {
public:
    /// Which of the relaxation's blocks is taken. Each is stuck on instances that the other solves.
    enum class Choice : std::uint8_t { MostUsed, LongestItem };

    struct Plan {
        /// Keeping order where the run does not narrows the search, and then it proves nothing.
        Order order = Order::Kept;
        bool proves = true;
        Choice choice = Choice::MostUsed;
    };

    /// `itemPrices` is a first guess at each item's share of a block.
    BranchAndPrice(const Instance& instance, Plan plan, std::vector<double> itemPrices, Lane& lane,
                   Dice dice);
    BranchAndPrice(const BranchAndPrice&) = delete;
    BranchAndPrice& operator=(const BranchAndPrice&) = delete;

    /// Goes on for about this much work, until the run ends, or until it has nothing left to try.
    void run(std::int64_t work);

private:
    struct Node {
        Remainder remainder;
        ColumnGeneration generation;
        int bans = 0;
        Pattern taken; ///< On the way to the next node.
    };

    void start();
    void startPass();
    void step();
    void branch();
    bool finishWith(const std::vector<Master::Share>& shares);
    Pattern choose(const std::vector<Master::Share>& shares);
    void backtrack();
    void narrow();

    const Instance& m_instance;
    Plan m_plan;
    Catalogue m_catalogue;
    std::vector<double> m_itemPrices;
    Lane& m_lane;
    Dice m_dice;
    Pricer m_pricer;
    int m_target = -1;
    std::optional<Node> m_root; ///< Solved, and before any ban.
    std::deque<Node> m_path;
    int m_mostBans = 0;
    bool m_exhaustive = true; ///< This pass has left nothing out so far.
};

} // namespace hourblock::optimise
