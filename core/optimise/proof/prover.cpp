#include "core/optimise/proof/prover.h"

#include "core/optimise/proof/classic.h"
#include "core/packing/bounds.h"

namespace hourblock::optimise {

namespace {

// Beyond these numbers of items, the time is better spent on the local search.
constexpr int kMostForKeptRelaxation = 600;
constexpr int kMostForUnroundedRelaxation = 2'000;
constexpr int kMostWithoutCoarseStart = 300;

} // namespace

Prover::Prover(const Instance& instance, Order order, Lane& lane)
    : m_instance(instance), m_order(order), m_lane(lane), m_itemPrices(sizePrices(instance)) {
    // Coarse views are quick to solve, and their prices give the finer ones a start.
    const std::ptrdiff_t items = std::ssize(instance.items);
    if (order == Order::Kept && items <= kMostForKeptRelaxation) {
        m_views.push_back({Order::Kept, instance.capacity});
    }
    if (items <= kMostForUnroundedRelaxation) {
        m_views.push_back({Order::Free, instance.capacity});
    }
    if (items > kMostWithoutCoarseStart) {
        for (const Size capacity : {1'800, 360}) {
            m_views.push_back({Order::Free, capacity});
        }
    }
}

void Prover::run(std::int64_t work) {
    const std::int64_t end = m_lane.worked() + work;
    while (m_lane.worked() < end && m_lane.running()) {
        switch (m_stage) {
        case Stage::Classic:
            proveClassicBounds();
            m_stage = nextRelaxation();
            break;
        case Stage::Relaxing:
            m_stage = m_relaxation->advance() ? m_stage : nextRelaxation();
            break;
        case Stage::Done:
            return;
        }
    }
}

void Prover::proveClassicBounds() {
    if (m_order == Order::Kept) {
        m_lane.prove({static_cast<int>(packing::conflictClique(m_instance).size()), method::kConflict});
        m_lane.spend(1'000 * std::ssize(m_instance.items));
    }
    m_lane.prove({martelloTothBound(m_instance), method::kMartelloToth});
    m_lane.prove({dualFeasibleBound(m_instance), method::kDualFeasible});
    m_lane.spend(1'000 * std::ssize(m_instance.items));
}

Prover::Stage Prover::nextRelaxation() {
    if (m_relaxation) {
        m_itemPrices = m_relaxation->itemPrices();
        m_relaxation.reset();
    }
    if (m_views.empty()) {
        return Stage::Done;
    }
    const View view = m_views.back();
    m_views.pop_back();
    m_relaxation.emplace(Catalogue(coarsened(m_instance, view.capacity), view.order), m_itemPrices, m_lane);
    return Stage::Relaxing;
}

} // namespace hourblock::optimise
