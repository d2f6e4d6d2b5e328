#pragma once

#include "core/model/schedule.h"

// Changes by hand. Each throws Error with the reason, and leaves the schedule as it was, when it cannot
// be made. In a planned schedule they leave the hour open, for plan::mend() to close.

namespace hourblock::inline stream {

/// Takes it out, and drops empty blocks from the end. This may leave two of a kind adjacent. On air, what
/// began before `now` stays.
void removePick(Schedule& schedule, Pick pick, Instant now = {});

/// Moves as few items as it can, by the schedule's algorithm, until no rule is broken. An item that fits
/// nowhere is listed as unplaced.
void repair(Schedule& schedule, Instant now);

/// Why the pick may not go before the item at `target`, or an empty string when it may. The target counts
/// places as they are before the move; one past a block's last item, or past the last block, is allowed.
/// A cut set down beside a sweep or break of its kind joins it, and filler gives way. Like a removal, a move
/// may leave two of a kind adjacent where the pick stood.
QString whyNotMove(const Schedule& schedule, Pick pick, Place target, Instant now);

/// Returns where the pick now stands.
Pick movePick(Schedule& schedule, Pick pick, Place target, Instant now);

/// The library's cuts that may stand in for the picked cut, closest in length first, as indexes.
QList<int> replacements(const Schedule& schedule, Pick pick, const QList<Cut>& library, Instant now);

void replaceCut(Schedule& schedule, Pick pick, const Cut& cut, Instant now);

void setItemLocked(Schedule& schedule, Place place, bool locked);

} // namespace hourblock::inline stream
