#include "core/optimise/proof/column_generation.h"

#include <algorithm>
#include <numeric>

namespace hourblock::optimise {

namespace {

constexpr double kTolerance = 1e-6;

} // namespace

ColumnGeneration::ColumnGeneration(const Catalogue& catalogue, Master::Purpose purpose,
                                   const std::vector<double>& itemPrices, Lane& lane)
    : m_master(catalogue, purpose, lane) {
    for (const Lot& lot : catalogue.lots) {
        m_centre.push_back(itemPrices[lot.items.back()]);
    }
    std::vector<Pattern> patterns;
    const Packing& known = lane.best();
    const std::size_t stride = known.size() / (2 * catalogue.lots.size() + 1) + 1;
    for (std::size_t block = 0; block < known.size(); block += stride) {
        if (Pattern pattern = catalogue.patternOf(known[block]); catalogue.alternates(pattern)) {
            patterns.push_back(std::move(pattern));
        }
    }
    m_master.add(patterns);
}

void ColumnGeneration::narrow(const Remainder& remainder) {
    m_master.narrow(remainder);

    // What no block could exceed before, none of fewer can.
    m_best.total = 0;
    for (std::size_t lot = 0; lot < m_best.values.size(); ++lot) {
        m_best.total += std::int64_t{m_best.values[lot]} * remainder.left[lot];
    }
}

bool ColumnGeneration::advance(Pricer& pricer, double enough) {
    if (m_best.values.empty()) {
        m_master.add(price(pricer, std::vector(m_centre)));
        return true;
    }
    if (!m_master.solve() || m_master.blocks() <= enough + kTolerance) {
        return false;
    }

    // The program's own prices swing wildly, so blocks are sought at a point near the best prices so far.
    // Only when that finds none which helps the program does the point move towards its own.
    const std::vector<double> own = m_master.prices();
    const auto useless = [&own](const Pattern& pattern) {
        return std::accumulate(pattern.begin(), pattern.end(), 0.0,
                               [&own](double sum, int lot) { return sum + own[lot]; }) <= 1 + kTolerance;
    };
    for (const double pull : {0.8, 0.4, 0.0}) {
        std::vector<double> prices(own.size());
        std::ranges::transform(own, m_centre, prices.begin(), [pull](double price, double centre) {
            return std::lerp(price, centre, pull);
        });
        std::vector<Pattern> patterns = price(pricer, prices);
        std::erase_if(patterns, useless);
        if (!patterns.empty()) {
            m_master.add(patterns);
            return true;
        }
    }
    return false;
}

std::vector<Pattern> ColumnGeneration::price(Pricer& pricer, const std::vector<double>& prices) {
    Pricer::Priced priced = pricer.price(prices);
    if (m_best.values.empty() || priced.valuation.strength() > m_best.strength()) {
        m_best = std::move(priced.valuation);
        m_centre = prices;
    }
    return std::move(priced.blocks);
}

} // namespace hourblock::optimise
