#include "core/broadcast/planning/allocation.h"

#include "core/broadcast/filling/rotation.h"

#include <algorithm>
#include <numeric>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

// What a block is held to carry beyond its load, when choosing between blocks.
constexpr Duration kCostOfSameAdvertiser = 3min;
constexpr Duration kCostOfCloseness = 2min;
constexpr Duration kCostOfSameHourOfDay = 20s;
constexpr Duration kJitter = 10s;

constexpr int kPhases = 12;

} // namespace

Allocation::Allocation(const Period& period, std::vector<Reason>& reasons)
    : m_period(period), m_reasons(reasons), m_clock(period.frame.settings), m_ledger(ledgerOf(period.frame)),
      m_random(period.frame.settings.seed), m_plays(period.open.size()), m_load(period.open.size()),
      m_dayLoad(period.day.back() + 1) {
    for (int block = 0; block < std::ssize(period.open); ++block) {
        m_moments.push_back(hourMarks(m_clock, m_clock.blockStart(block), m_clock.blockStart(block + 1)));
    }
    for (const Order& order : period.orders) {
        m_advertiser.push_back(advertiserKey(order.cut));
    }
}

std::optional<Instant> Allocation::roomIn(int block, int order) {
    return roomFor(m_period.orders[order].cut, m_moments[block], m_clock, m_ledger, m_reasons[order]);
}

void Allocation::assign(int block, int order) {
    const Cut& cut = m_period.orders[order].cut;
    const std::optional<Instant> moment = roomIn(block, order);
    if (moment && cut.kind == Kind::Commercial) {
        m_ledger.add(*moment, cut.duration);
    }
    m_plays[block].push_back(order);
    m_load[block] += cut.duration;
    m_dayLoad[m_period.day[block]] += cut.duration;
    ++m_ofAdvertiser[{block, m_advertiser[order]}];
}

/// Shares the plays among the days in proportion to their blocks. The odd plays fall at even intervals, on
/// the days that carry least.
std::vector<int> Allocation::dailyQuotas(const std::vector<std::span<const int>>& days, int plays) {
    const qint64 blocks = days.back().data() + days.back().size() - days.front().data();
    std::vector<int> best;
    std::pair<qint64, Duration> bestCost;
    for (int phase = 0; phase < kPhases; ++phase) {
        std::vector<int> quotas;
        std::pair<qint64, Duration> cost;
        qint64 level = blocks * (2 * phase + 1) / (2 * kPhases);
        for (const std::span<const int> day : days) {
            level += std::ssize(day) * plays;
            const qint64 quota = level / blocks;
            level %= blocks;
            quotas.push_back(static_cast<int>(quota));
            cost = {cost.first + quota * quota, cost.second + quota * m_dayLoad[m_period.day[day.front()]]};
        }
        if (best.empty() || cost < bestCost) {
            best = quotas;
            bestCost = cost;
        }
    }
    return best;
}

Duration Allocation::cost(int block, const Spread& spread) {
    const auto same = m_ofAdvertiser.find({block, m_advertiser[spread.order]});
    const int tooClose =
        spread.previous ? std::max(spread.spacing - std::abs(block - *spread.previous), 0) : 0;
    return m_load[block] + (same == m_ofAdvertiser.end() ? 0 : same->second) * kCostOfSameAdvertiser +
           (tooClose > 0 ? kCostOfCloseness + kCostOfCloseness * tooClose / spread.spacing : 0ms) +
           spread.byHour.at(m_clock.wall(m_moments[block].front()).hour()) * kCostOfSameHourOfDay +
           Duration(m_random() % kJitter.count());
}

std::optional<int> Allocation::cheapest(std::span<const int> blocks, const Spread& spread) {
    std::optional<int> best;
    Duration bestCost = Duration::max();
    for (const int block : blocks) {
        if (const Duration offered = cost(block, spread); offered < bestCost && roomIn(block, spread.order)) {
            best = block;
            bestCost = offered;
        }
    }
    return best;
}

/// The order's closest block with room, on the same day if there is one.
std::optional<int> Allocation::nearest(int block, int order) {
    const auto distance = [&](int other) {
        return std::pair(m_period.day[other] != m_period.day[block], std::abs(other - block));
    };
    std::optional<int> best;
    for (const int other : m_period.orders[order].blocks) {
        if ((!best || distance(other) < distance(*best)) && roomIn(other, order)) {
            best = other;
        }
    }
    return best;
}

void Allocation::spreadOrder(int order, bool urgent) {
    const auto& [cut, plays, blocks] = m_period.orders[order];
    std::vector<std::span<const int>> days;
    for (auto first = blocks.begin(); first != blocks.end(); first += std::ssize(days.back())) {
        const int day = m_period.day[*first];
        days.emplace_back(
            first, std::find_if(first, blocks.end(), [&](int block) { return m_period.day[block] != day; }));
    }
    const Schedule& frame = m_period.frame;
    const qint64 titleBlocks =
        frame.rules.titleSeparation ? *frame.rules.titleSeparation / frame.settings.blockLength + 2 : 0;
    const qint64 even = std::ssize(blocks) / plays;
    Spread spread{.order = order,
                  .spacing = static_cast<int>(std::max(even / 2, std::min(even, titleBlocks)))};

    const std::vector<int> quotas = dailyQuotas(days, plays);
    for (std::size_t day = 0; day < days.size(); ++day) {
        const std::size_t size = days[day].size();
        const auto quota = static_cast<std::size_t>(quotas[day]);
        for (std::size_t play = 0; play < quota; ++play) {
            // Each play has its own share of the day; where there are more plays than blocks, shares overlap.
            const std::size_t first = play * size / quota;
            const std::size_t end =
                quota > size ? ((play + 1) * size + quota - 1) / quota : (play + 1) * size / quota;
            std::optional<int> block =
                cheapest(days[day].subspan(first, urgent && quota > size ? 1 : end - first), spread);
            if (block = block ? block : nearest(days[day][first], order); !block) {
                return;
            }
            assign(*block, order);
            spread.previous = block;
            ++spread.byHour.at(m_clock.wall(m_moments[*block].front()).hour());
        }
    }
}

/// Those with the least choice go first, and the others level the load around them.
std::vector<int> Allocation::ordersInTurn() const {
    std::vector<int> orders(m_period.orders.size());
    std::iota(orders.begin(), orders.end(), 0);
    std::ranges::stable_sort(orders, {}, [this](int index) {
        const Order& order = m_period.orders[index];
        return std::tuple(order.blocks.size(), -order.cut.duration, -order.plays);
    });
    return orders;
}

void Allocation::spread(const std::set<int>& urgentOrders) {
    for (const int order : ordersInTurn()) {
        if (m_period.orders[order].plays > 0) {
            spreadOrder(order, urgentOrders.contains(order));
        }
    }
}

bool Allocation::retry(const Plays& placed, const std::set<std::pair<int, int>>& refusedOrderAndBlock) {
    std::vector<std::vector<int>> blocksOfOrder(m_period.orders.size());
    for (int block = 0; block < std::ssize(placed); ++block) {
        for (const int order : placed[block]) {
            blocksOfOrder[order].push_back(block);
        }
    }
    bool anyFound = false;
    for (const int order : ordersInTurn()) {
        // An order with less choice may have taken the room that this one had.
        int left = m_period.orders[order].plays;
        for (const int block : blocksOfOrder[order]) {
            if (roomIn(block, order)) {
                assign(block, order);
                --left;
            }
        }
        std::vector<int> blocks = m_period.orders[order].blocks;
        std::erase_if(blocks, [&](int block) { return refusedOrderAndBlock.contains({order, block}); });
        for (; left > 0; --left) {
            const std::optional<int> block = cheapest(blocks, {.order = order});
            if (!block) {
                break;
            }
            assign(*block, order);
            std::erase(blocks, *block);
            anyFound = true;
        }
    }
    return anyFound;
}

} // namespace hourblock
