#include "core/optimise/proof/prover.h"

#include "core/optimise/proof/classic.h"
#include "core/packing/bounds.h"

namespace hourblock::optimise {

void proveBounds(const Instance& instance, Order order, Lane& lane) {
    if (order == Order::Kept) {
        lane.prove({static_cast<int>(packing::conflictClique(instance).size()), method::kConflict});
    }
    lane.prove({martelloTothBound(instance), method::kMartelloToth});
    lane.prove({dualFeasibleBound(instance), method::kDualFeasible});
}

} // namespace hourblock::optimise
