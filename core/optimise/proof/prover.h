#pragma once

#include "core/optimise/proof/exact_search.h"

namespace hourblock::optimise {

/// Raises the lane's bound, by cheap methods first: the classic bounds, the linear relaxation in free order,
/// the same with order kept, and the exact search.
class Prover {
public:
    Prover(const Instance& instance, Order order, Lane& lane);

    /// Goes on for about this much work, until the run ends, or until it has nothing left to try.
    void run(std::int64_t work);

private:
    enum class Stage : std::uint8_t { Classic, Relaxing, Searching, Done };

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
    std::optional<ExactSearch> m_search;
};

} // namespace hourblock::optimise
