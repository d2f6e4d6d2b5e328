#include "core/optimise/proof/exact_search.h"

#include "core/optimise/proof/classic.h"
#include "core/optimise/search/deal.h"

namespace hourblock::optimise {

namespace {

constexpr std::size_t kMostRemembered = 300'000;

} // namespace

ExactSearch::ExactSearch(const Instance& instance, const Catalogue& catalogue, Valuation valuation,
                         Lane& lane)
    : m_instance(instance), m_catalogue(catalogue), m_valuation(std::move(valuation)), m_lane(lane),
      m_finder(catalogue) {
    m_lane.spend(m_finder.setValues(m_valuation.values));
    for (const Lot& lot : catalogue.lots) {
        m_left.push_back(lot.count());
    }
}

void ExactSearch::run(std::int64_t work) {
    m_allowance = work;
    while (m_lane.bound() < m_lane.blocks()) {
        const int blocks = m_lane.bound();
        if (pack(blocks) != Outcome::Impossible) {
            return;
        }
        m_lane.prove({blocks + 1, method::kExact});
    }
}

ExactSearch::Outcome ExactSearch::pack(int blocks) {
    const auto first = std::ranges::find_if(m_left, [](int count) { return count > 0; });
    if (first == m_left.end()) {
        m_lane.offer(packing());
        return Outcome::Packed;
    }
    if (!spend(300 + 12 * std::ssize(m_instance.items))) {
        return Outcome::BrokenOff;
    }
    if (countsRuleOut(blocks)) {
        return Outcome::Impossible;
    }
    std::vector<bool> key = itemsLeft();
    if (const auto known = m_tooFew.find(key); known != m_tooFew.end() && known->second >= blocks) {
        return Outcome::Impossible;
    }

    Outcome outcome = Outcome::BrokenOff;
    BlockFinder::Search search{.floor = worthLeft() - (blocks - 1) * m_valuation.mostPerBlock,
                               .available = m_left};
    search.spend = [this](std::int64_t work) { return spend(work); };
    search.visit = [&](const Pattern& block, int /*value*/) {
        m_chosen.push_back(block);
        std::ranges::for_each(block, [this](int lot) { --m_left[lot]; });
        const Outcome rest = pack(blocks - 1);
        std::ranges::for_each(block, [this](int lot) { ++m_left[lot]; });
        m_chosen.pop_back();
        outcome = rest == Outcome::Packed ? rest : outcome;
        return rest == Outcome::Impossible;
    };
    if (!m_finder.search(static_cast<int>(first - m_left.begin()), search)) {
        return outcome;
    }
    if (m_tooFew.size() < kMostRemembered) {
        m_tooFew[std::move(key)] = blocks;
    }
    return Outcome::Impossible;
}

bool ExactSearch::countsRuleOut(int blocks) const {
    Instance rest{.capacity = m_catalogue.capacity};
    rest.items.reserve(m_instance.items.size());
    for (int lot = 0; lot < m_catalogue.lotCount(); ++lot) {
        for (int copy = 0; copy < m_left[lot]; ++copy) {
            rest.items.push_back({m_catalogue.lots[lot].size, m_catalogue.lots[lot].colour});
        }
    }
    return countingBound(rest, m_catalogue.order).blocks > blocks;
}

std::int64_t ExactSearch::worthLeft() const {
    std::int64_t worth = 0;
    for (int lot = 0; lot < m_catalogue.lotCount(); ++lot) {
        worth += std::int64_t{m_valuation.values[lot]} * m_left[lot];
    }
    return worth;
}

std::vector<bool> ExactSearch::itemsLeft() const {
    std::vector<bool> left(m_instance.items.size());
    for (int lot = 0; lot < m_catalogue.lotCount(); ++lot) {
        for (int copy = 0; copy < m_left[lot]; ++copy) {
            left[m_catalogue.lots[lot].items[copy]] = true;
        }
    }
    return left;
}

Packing ExactSearch::packing() const {
    std::vector<int> taken(m_catalogue.lots.size());
    Packing blocks;
    for (const Pattern& pattern : m_chosen) {
        Block block;
        for (const int lot : pattern) {
            block.push_back(m_catalogue.lots[lot].items[taken[lot]++]);
        }
        blocks.push_back(m_catalogue.order == Order::Kept ? block : alternated(m_instance, block));
    }
    return blocks;
}

bool ExactSearch::spend(std::int64_t work) {
    m_allowance -= work;
    return m_lane.spend(work) && m_allowance > 0;
}

} // namespace hourblock::optimise
