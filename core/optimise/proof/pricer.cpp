#include "core/optimise/proof/pricer.h"

#include <algorithm>
#include <cmath>

namespace hourblock::optimise {

namespace {

constexpr int kBlocksPerRound = 100;
constexpr int kUsesPerItem = 4;
constexpr std::int64_t kWorkPerLot = 250'000;

} // namespace

Pricer::Pricer(const Catalogue& catalogue, Lane& lane)
    : m_catalogue(catalogue), m_lane(lane), m_finder(catalogue), m_remainder(catalogue, 0) {}

void Pricer::narrow(const Remainder& remainder) {
    m_remainder = remainder;
    m_finder.narrow(remainder.left, remainder.slack(m_catalogue));
    m_lane.spend(60 * m_catalogue.lotCount());
}

Pricer::Priced Pricer::price(const std::vector<double>& prices) {
    const int whole = static_cast<int>(m_finder.mostValue() / kMostPrice);
    Priced priced{.valuation = {.mostPerBlock = whole}};
    Valuation& valuation = priced.valuation;
    for (int lot = 0; lot < m_catalogue.lotCount(); ++lot) {
        const double price = std::isnan(prices[lot]) ? 0 : std::clamp(prices[lot], -kMostPrice, kMostPrice);
        valuation.values.push_back(static_cast<int>(std::floor(price * whole)));
        valuation.total += std::int64_t{valuation.values.back()} * m_remainder.left[lot];
    }
    m_lane.spend(m_finder.setValues(valuation.values));

    std::vector<std::pair<int, int>> openings;
    for (int lot = 0; lot < m_catalogue.lotCount(); ++lot) {
        if (m_finder.offers(lot) && m_finder.ceiling(lot) > whole) {
            openings.emplace_back(m_finder.ceiling(lot), lot);
        }
    }
    std::ranges::sort(openings, std::greater());

    // The best blocks tend to share the same few overpriced items, and the program learns more from others.
    std::vector<int> available = m_remainder.left;
    std::vector<int> uses(available.size());
    for (const auto& [ceiling, lot] : openings) {
        if (std::ssize(priced.blocks) == kBlocksPerRound) {
            valuation.mostPerBlock = std::max<std::int64_t>(valuation.mostPerBlock, ceiling);
            break;
        }
        Pattern best;
        if (ceiling > valuation.mostPerBlock) {
            BlockFinder::Search search{.floor = valuation.mostPerBlock + 1};
            valuation.mostPerBlock = searchBest(lot, search, kWorkPerLot, best) ? search.floor - 1 : ceiling;
        }
        if (best.empty() && available[lot] > 0) {
            BlockFinder::Search search{.floor = whole + 1, .available = available};
            searchBest(lot, search, kWorkPerLot / 8, best);
        }
        for (const int used : best) {
            available[used] = ++uses[used] < kUsesPerItem * m_remainder.left[used] ? available[used] : 0;
        }
        if (!best.empty()) {
            priced.blocks.push_back(std::move(best));
        }
    }
    return priced;
}

std::optional<Pattern> Pricer::anyBlock() {
    m_lane.spend(m_finder.setValues(std::vector<int>(m_remainder.left.size())));
    const auto first = std::ranges::find_if(m_remainder.left, [](int count) { return count > 0; });
    BlockFinder::Search search;
    Pattern block;
    const bool complete =
        searchBest(static_cast<int>(first - m_remainder.left.begin()), search, kWorkPerLot, block);
    return complete || !block.empty() ? std::optional(block) : std::nullopt;
}

bool Pricer::searchBest(int lot, BlockFinder::Search& search, std::int64_t allowance, Pattern& best) {
    search.spend = [&](std::int64_t work) { return m_lane.spend(work) && (allowance -= work) > 0; };
    search.visit = [&](const Pattern& block, int value) {
        if (m_remainder.allows(block)) {
            best = block;
            search.floor = value + 1;
        }
        return true;
    };
    return m_finder.search(lot, search);
}

} // namespace hourblock::optimise
