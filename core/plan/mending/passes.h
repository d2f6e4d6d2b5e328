#pragma once

#include "core/plan/mending/mending.h"

namespace hourblock::plan {

/// The one operation that changes planned hours: frame, spots, programmes, close, and the referee. Series,
/// rotation and separations go on from what the `earlier` schedules air.
void runPasses(Mending& mending, const QList<Schedule>& earlier = {});

} // namespace hourblock::plan
