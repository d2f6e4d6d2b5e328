#pragma once

#include "core/broadcast/planning/period.h"

#include <array>
#include <map>
#include <random>
#include <set>

namespace hourblock {

/// Gives each play a block before any block is laid out: evenly over its order's days and hours, and so that
/// the blocks carry about the same load within the ad caps.
class Allocation {
public:
    /// `reasons` has a place for each order, which is set when a play of it finds no block.
    Allocation(const Period& period, std::vector<Reason>& reasons);

    /// Spreads every order. An urgent one with more plays than blocks has its fuller blocks first and apart,
    /// whatever they carry already.
    void spread(const std::set<int>& urgentOrders);

    /// Starts from the plays that an attempt placed, and tries the rest in blocks that have not refused them.
    /// Returns whether any of the rest found one.
    bool retry(const Plays& placed, const std::set<std::pair<int, int>>& refusedOrderAndBlock);

    const Plays& plays() const { return m_plays; }

private:
    /// How an order's plays lie so far.
    struct Spread {
        int order = 0;
        std::optional<int> previous;
        int spacing = 0; ///< Plays closer than this many blocks are avoided.
        std::array<int, 24> byHour{};
    };

    std::optional<Instant> roomIn(int block, int order);
    void assign(int block, int order);
    std::vector<int> dailyQuotas(const std::vector<std::span<const int>>& days, int plays);
    Duration cost(int block, const Spread& spread);
    std::optional<int> cheapest(std::span<const int> blocks, const Spread& spread);
    std::optional<int> nearest(int block, int order);
    std::vector<int> ordersInTurn() const;
    void spreadOrder(int order, bool urgent);

    const Period& m_period;
    std::vector<Reason>& m_reasons;
    Clock m_clock;
    AdLedger m_ledger;
    std::mt19937_64 m_random;
    std::vector<std::vector<Instant>> m_moments;
    Plays m_plays;
    std::vector<Duration> m_load;
    std::vector<Duration> m_dayLoad;
    std::vector<quint64> m_advertiser;
    std::map<std::pair<int, quint64>, int> m_ofAdvertiser; ///< By block.
};

} // namespace hourblock
