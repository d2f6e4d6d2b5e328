#include "core/optimise/proof/relaxation.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hourblock::optimise {

namespace {

constexpr double kTolerance = 1e-6;
constexpr int kColumnsPerRound = 100;
constexpr std::int64_t kWorkPerLot = 250'000;

} // namespace

Relaxation::Relaxation(Catalogue catalogue, const std::vector<double>& itemPrices, Lane& lane)
    : m_catalogue(std::move(catalogue)), m_lane(lane), m_finder(m_catalogue), m_master(m_catalogue, lane) {
    for (const Lot& lot : m_catalogue.lots) {
        m_centre.push_back(itemPrices[lot.items.back()]);
    }
}

bool Relaxation::advance() {
    if (!m_finder.usable() || !m_lane.running()) {
        return false;
    }
    if (m_best.values.empty()) {
        std::vector<Pattern> patterns = price(std::vector(m_centre));
        const Packing& known = m_lane.best();
        const std::size_t stride = known.size() / (2 * m_catalogue.lots.size()) + 1;
        for (std::size_t block = 0; block < known.size(); block += stride) {
            patterns.push_back(m_catalogue.patternOf(known[block]));
        }
        m_master.add(patterns);
        return true;
    }
    if (!m_master.solve() || m_master.blocks() <= m_lane.bound() + kTolerance) {
        return false;
    }

    // The program's own prices swing wildly, so blocks are sought at a point near the best prices so far.
    // Only when that finds none which helps the program does the point move towards its own.
    const std::vector<double> own = m_master.prices();
    const auto useless = [&own](const Pattern& pattern) {
        return std::accumulate(pattern.begin(), pattern.end(), 0.0,
                               [&own](double sum, int lot) { return sum + own[lot]; }) <= 1 + kTolerance;
    };
    for (const double pull : {0.8, 0.5, 0.0}) {
        std::vector<double> prices(own.size());
        std::ranges::transform(own, m_centre, prices.begin(), [pull](double price, double centre) {
            return std::lerp(price, centre, pull);
        });
        std::vector<Pattern> patterns = price(prices);
        std::erase_if(patterns, useless);
        if (!patterns.empty()) {
            m_master.add(patterns);
            return true;
        }
    }
    return false;
}

/// Proves the bound that these prices give, and returns blocks that are worth more than one at them.
std::vector<Pattern> Relaxation::price(const std::vector<double>& prices) {
    const int scale = m_finder.scale();
    Valuation valuation{.mostPerBlock = scale};
    for (int lot = 0; lot < m_catalogue.lotCount(); ++lot) {
        const double price = std::isnan(prices[lot]) ? 0 : std::clamp(prices[lot], -1.0, 1.0);
        valuation.values.push_back(static_cast<int>(std::floor(price * scale)));
        valuation.total += std::int64_t{valuation.values.back()} * m_catalogue.lots[lot].count();
    }
    m_lane.spend(m_finder.setValues(valuation.values));

    std::vector<std::pair<int, int>> openings;
    openings.reserve(m_catalogue.lots.size());
    for (int lot = 0; lot < m_catalogue.lotCount(); ++lot) {
        openings.emplace_back(m_finder.ceiling(lot), lot);
    }
    std::ranges::sort(openings, std::greater());

    std::vector<Pattern> patterns;
    for (const auto& [ceiling, lot] : openings) {
        if (ceiling <= scale || std::ssize(patterns) == kColumnsPerRound) {
            valuation.mostPerBlock = std::max<std::int64_t>(valuation.mostPerBlock, ceiling);
            break;
        }
        Pattern best;
        std::int64_t allowance = kWorkPerLot;
        BlockFinder::Search search{.floor = scale + 1};
        search.spend = [&](std::int64_t work) { return m_lane.spend(work) && (allowance -= work) > 0; };
        search.visit = [&](const Pattern& block, int value) {
            best = block;
            search.floor = value + 1;
            return true;
        };
        const bool complete = m_finder.search(lot, search);
        valuation.mostPerBlock =
            std::max<std::int64_t>(valuation.mostPerBlock, complete ? search.floor - 1 : ceiling);
        if (!best.empty()) {
            patterns.push_back(std::move(best));
        }
    }

    m_lane.prove({valuation.bound(), method::kRelaxation});
    if (m_best.values.empty() || valuation.strength() > m_best.strength()) {
        m_best = std::move(valuation);
        m_centre = prices;
    }
    return patterns;
}

std::vector<double> Relaxation::itemPrices() const {
    std::vector<double> prices;
    prices.reserve(m_catalogue.lotOfItem.size());
    for (const int lot : m_catalogue.lotOfItem) {
        prices.push_back(m_centre[lot]);
    }
    return prices;
}

std::vector<double> sizePrices(const Instance& instance) {
    std::vector<double> prices;
    prices.reserve(instance.items.size());
    for (const packing::Item item : instance.items) {
        prices.push_back(static_cast<double>(item.size) /
                         static_cast<double>(std::max<Size>(instance.capacity, 1)));
    }
    return prices;
}

} // namespace hourblock::optimise
