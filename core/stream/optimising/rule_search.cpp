#include "core/stream/optimising/rule_search.h"

#include "core/model/gaps.h"
#include "core/optimise/search/deal.h"

namespace hourblock::inline stream {
namespace {

constexpr int kMostAsked = 4;
constexpr int kOffersPerStir = 8;
constexpr int kMostPatience = 400;

} // namespace

RuleSearch::RuleSearch(const Schedule& schedule, const Hours& hours, packing::Order order, quint64 seed,
                       Instant now)
    : m_hours(hours), m_order(order), m_referee(schedule, now), m_dice(seed, 0),
      m_pair(hours.instance(), order), m_best(schedule.blocks) {
    for (int index = 0; index < hours.count(); ++index) {
        m_loose.push_back(hours[index].loose);
        if (hours[index].freedom != Hour::Freedom::Closed) {
            m_open.push_back(index);
        }
    }
    resetWeights();
    dropEmptyEnd();
}

bool RuleSearch::hopeful() const {
    return m_open.size() > 1 && blocks() > m_hours.fewest() && m_open.back() == blocks() - 1 &&
           lastInStream(m_hours[m_open.back()].base) < 0;
}

void RuleSearch::step() {
    const int last = m_open.back();
    const int others = static_cast<int>(m_open.size()) - 1;
    const auto anyOther = [&] { return m_open[m_dice.below(others)]; };
    for (int offer = 0; offer < kOffersPerStir; ++offer) {
        if (lighten(last, anyOther())) {
            m_failures = 0;
            dropEmptyEnd();
            return;
        }
    }
    const int one = anyOther();
    if (const int other = anyOther(); other != one) {
        swapAtRandom(one, other);
    }
    if (++m_failures > std::min(2 * others, kMostPatience)) {
        m_failures = 0;
        for (const int item : m_loose[last]) {
            m_weights[item] += m_dice.below(m_hours.instance().capacity / 16 + 2);
        }
    }
}

bool RuleSearch::lighten(int last, int partner) {
    optimise::Pair::Totals totals;
    const std::vector<int> divisions = fittingDivisions(last, partner, totals);
    m_pair.totals(totals, [this](int item) { return m_weights[item]; });
    qint64 present = 0;
    for (const int item : m_loose[last]) {
        present += m_weights[item];
    }
    Ranking ranking;
    for (const int division : divisions) {
        if (totals[division] < present) {
            ranking.emplace_back(totals[division], division);
        }
    }
    return takeCheapest(last, partner, std::move(ranking));
}

void RuleSearch::swapAtRandom(int one, int other) {
    optimise::Pair::Totals loads;
    const std::vector<int> divisions = fittingDivisions(one, other, loads);
    const auto freeIn = [this](int index) {
        return m_hours[index].room.count() - optimise::loadOf(m_hours.instance(), m_loose[index]);
    };
    const qint64 free = freeIn(one) + freeIn(other);
    const bool gather = !m_dice.oneIn(4);
    Ranking ranking;
    for (const int division : divisions) {
        const qint64 inOne = m_hours[one].room.count() - loads[division];
        const qint64 lesser = std::min(inOne, free - inOne);
        if (!gather || lesser < std::min(freeIn(one), freeIn(other))) {
            ranking.emplace_back(gather ? lesser : m_dice.below(1 << 20), division);
        }
    }
    takeCheapest(one, other, std::move(ranking));
}

/// Merges the two blocks in m_pair.
std::vector<int> RuleSearch::fittingDivisions(int one, int other, optimise::Pair::Totals& loads) {
    std::vector<int> first = m_loose[one];
    if (m_order == packing::Order::Free) {
        optimise::shuffleBlock(first, m_dice);
    }
    m_pair.merge(first, m_loose[other], m_dice, true);
    m_pair.loads(loads);
    const qint64 load =
        optimise::loadOf(m_hours.instance(), first) + optimise::loadOf(m_hours.instance(), m_loose[other]);
    std::vector<int> divisions;
    for (int division = 0; division < m_pair.divisions(); ++division) {
        if (loads[division] <= m_hours[one].room.count() &&
            load - loads[division] <= m_hours[other].room.count()) {
            divisions.push_back(division);
        }
    }
    return divisions;
}

bool RuleSearch::takeCheapest(int one, int other, Ranking ranking) {
    std::ranges::sort(ranking);
    ranking.resize(std::min<std::size_t>(ranking.size(), kMostAsked));
    return std::ranges::any_of(ranking, [&](const auto& entry) { return take(one, other, entry.second); });
}

bool RuleSearch::take(int one, int other, int division) {
    std::vector<int> first;
    std::vector<int> second;
    m_pair.divide(division, first, second);
    const std::optional<Block> newOne = m_hours.build(one, first, m_order);
    const std::optional<Block> newOther = newOne ? m_hours.build(other, second, m_order) : std::nullopt;
    if (!newOther) {
        return false;
    }
    // Both are cleared first, so that no item is judged against its own old place. A block that is left with
    // just its base is no change to the referee, yet may now end on a break that touches the next.
    const Block oldOne = m_referee.block(one);
    const Block oldOther = m_referee.block(other);
    m_referee.setBlock(one, m_hours[one].base);
    m_referee.setBlock(other, m_hours[other].base);
    if (m_referee.trySet(one, *newOne) || m_referee.trySet(other, *newOther) ||
        (first.empty() && !m_referee.refusals(one).empty()) ||
        (second.empty() && !m_referee.refusals(other).empty())) {
        m_referee.setBlock(one, oldOne);
        m_referee.setBlock(other, oldOther);
        return false;
    }
    m_loose[one] = std::move(first);
    m_loose[other] = std::move(second);
    return true;
}

void RuleSearch::dropEmptyEnd() {
    int length = blocks();
    while (length > m_hours.fewest() && m_loose[length - 1].empty() &&
           lastInStream(m_hours[length - 1].base) < 0) {
        m_referee.setBlock(--length, {});
    }
    if (length < blocks()) {
        std::erase_if(m_open, [length](int index) { return index >= length; });
        m_best.resize(length);
        for (int index = 0; index < length; ++index) {
            m_best[index] = m_referee.block(index);
        }
        resetWeights();
    }
}

void RuleSearch::resetWeights() {
    m_weights.clear();
    for (const packing::Item item : m_hours.instance().items) {
        m_weights.push_back(item.size + m_hours.instance().capacity / 32 + 1);
    }
}

} // namespace hourblock::inline stream
