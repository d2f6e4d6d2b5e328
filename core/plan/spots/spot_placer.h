#pragma once

#include "core/plan/spots/copy_turns.h"
#include "core/plan/spots/spread.h"

#include <set>

namespace hourblock::plan {

/// The second pass: puts the requested plays into breaks. Higher priorities go first, and of equals always
/// the order that has the smallest part of its plays. A play takes free time if it can, then has other spots
/// move elsewhere, and last displaces lower priorities.
class SpotPlacer {
public:
    /// `changed` lists the blocks that change anyway.
    SpotPlacer(const Context& context, Inventory& inventory, std::set<int> changed);

    /// Lowers each request's `missing`, and gives a reason where some remain. Adds requests for displaced
    /// plays.
    void place(std::deque<Request>& requests);

private:
    struct Move {
        int spot = 0;
        int from = 0;
        Spread::Days* days = nullptr;
    };
    struct Loose {
        int spot = 0;
        Spread::Days* days = nullptr;
    };
    enum class Reach : quint8 { EvenDays, AnyDay };

    void placeTier(const std::vector<Spread::Days*>& tier, int steps);
    bool placeOne(Spread::Days& days, int steps);
    bool placeSpot(Loose loose, int steps);
    void openRequests(int priority, bool last);
    bool mayUse(const Spread::Days& days, int breakIndex) const;
    std::optional<int> freeBreak(Loose loose, Reach reach, bool late);
    std::optional<int> breakAtHome(Loose loose) const;
    std::optional<int> onlineChoice(int spot, const Spread::Days& days, const Spread::Day& day) const;
    bool makeWay(Loose loose, Reach reach, int steps, bool displace);
    double costOfPushingOut(int other, Loose loose, std::optional<int> droppedBelow) const;
    bool pushIn(Loose loose, Reach reach, std::optional<int> droppedBelow, std::vector<Loose>& pushedOut);
    void move(Loose loose, int to);
    void explain(Spread::Days& days);
    void requestAgain(Loose displaced, int wasIn);
    void fillEmptyBreaks();

    const Context& m_context;
    Inventory& m_inventory;
    Spread m_spread;
    CopyTurns m_turns;
    std::set<int> m_changed;
    std::deque<Request>* m_requests = nullptr;
    std::vector<Spread::Days*> m_open;
    std::vector<Move> m_moves; ///< Of the chain in hand, to take it back.
    /// Grows each time that one of its spots finds no free time.
    std::unordered_map<const Order*, double> m_hardness;
    qint64 m_effort = 0;       ///< How many more breaks may be weighed for making way.
    qint64 m_failedEffort = 0; ///< Spent on chains since the last one that worked.
    bool m_oversold = false;
    quint64 m_chance = 0;
};

} // namespace hourblock::plan
