#pragma once

#include "core/plan/draft/draft.h"
#include "core/plan/mending/mending.h"

namespace hourblock::plan {

/// Drafts the reframed blocks, with the shows that are ordered. Where that moves a series on or back, its
/// later episodes follow. Series go on from what the `earlier` schedules air.
Drafts frameBlocks(Mending& mending, const QList<Schedule>& earlier);

} // namespace hourblock::plan
