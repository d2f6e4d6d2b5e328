#pragma once

#include "core/optimise/proof/relaxation.h"

namespace hourblock::optimise {

/// Raises the lane's bound, by cheap methods first: the classic bounds, the linear relaxation in free order,
/// and the same with order kept.
class Prover {
public:
    Prover(const Instance& instance, Order order, Lane& lane);

    /// Goes on for about this much work, until the run ends, or until it has nothing left to try.
    void run(std::int64_t work);

    bool done() const { return m_stage == Stage::Done; }

    /// Each item's share of a block, as far as the relaxations have found it.
    const std::vector<double>& itemPrices() const { return m_itemPrices; }

private:
    enum class Stage : std::uint8_t { Classic, Relaxing, Done };

    /// A version of the instance for the relaxation.
    struct View {
        Order order = Order::Free;
        Size capacity = 0;
    };

    void proveClassicBounds();
    Stage nextRelaxation();

    const Instance& m_instance;
    Order m_order;
    Lane& m_lane;
    Stage m_stage = Stage::Classic;
    std::vector<View> m_views; ///< Those still to do, the next one last.
    std::optional<Relaxation> m_relaxation;
    std::vector<double> m_itemPrices;
};

} // namespace hourblock::optimise
