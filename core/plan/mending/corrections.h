#pragma once

#include "core/plan/mending/mending.h"

// An entry keeps the version of its cut that it was planned with. These give what is still to air the
// library's.

namespace hourblock::plan {

/// Whether the library has another version of the cut, or has it no longer.
bool isOutdated(const Cut& cut, const QList<Cut>& library);
bool holdsOutdated(const Block& block, const QList<Cut>& library);

/// For orders and fixed events.
void correctInputs(Schedule& schedule, const QList<Cut>& library);

/// Gives what is still to air, but for the blocks that `current` has too, the path that its file has now. A
/// lock holds what airs and when, and not where its file lies.
void followMovedFiles(Schedule& schedule, const QList<Cut>& library, const Blocks& current, Instant now);

/// For the block's open entries. What no longer fits is mended.
void correctBlock(Mending& mending, int block);

/// For a stream, from `now` on, but for the blocks that `current` has too. What no longer fits is placed
/// again.
void correctStream(Schedule& schedule, const QList<Cut>& library, const Blocks& current, Instant now);

} // namespace hourblock::plan
