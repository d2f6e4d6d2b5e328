#include "core/optimise/proof/relaxation.h"

#include <algorithm>

namespace hourblock::optimise {

Relaxation::Relaxation(Catalogue catalogue, const std::vector<double>& itemPrices, Lane& lane)
    : m_catalogue(std::move(catalogue)), m_lane(lane), m_pricer(m_catalogue, lane),
      m_generation(m_catalogue, Master::Purpose::Bounding, itemPrices, lane) {}

bool Relaxation::advance() {
    if (!m_pricer.usable() || !m_lane.running()) {
        return false;
    }
    const bool more = m_generation.advance(m_pricer, m_lane.bound());
    m_lane.prove({m_generation.valuation().bound(), method::kRelaxation});
    return more;
}

std::vector<double> Relaxation::itemPrices() const {
    std::vector<double> prices;
    prices.reserve(m_catalogue.lotOfItem.size());
    for (const int lot : m_catalogue.lotOfItem) {
        prices.push_back(m_generation.prices()[lot]);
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
