#pragma once

#include "core/stream/optimising/hours.h"

namespace hourblock::inline stream {

/// A part of a schedule as the paper's problem, which knows no rules.
struct Problem {
    packing::Instance instance;
    packing::Packing packing; ///< As it stands.
    std::vector<int> hours;   ///< The blocks that it may use, ascending.
    int fewest = 0;           ///< The blocks that the rest of the schedule needs.

    /// The length of the schedule when this part takes so many blocks.
    int scheduleLength(int blocks) const;
};

/// The hours that may change wholly, at the room that most of them have. Its packings are worth trying on the
/// referee. `looseIndexes` gets each item's index in Hours::instance().
Problem searchProblem(const Hours& hours, std::vector<int>& looseIndexes);

/// All hours that are not closed, at the room of the roomiest, with every item free to move. Its bounds hold
/// for the schedule. Nothing where the items do not take turns as the paper's do.
std::optional<Problem> boundProblem(const Schedule& schedule, const Hours& hours);

/// How many blocks must hold nothing from the stream. Where breaks never touch, an unbroken run of blocks
/// holds at most one more break than programmes, unless fixed events stand between them.
int emptyBlocksNeeded(const Schedule& schedule);

} // namespace hourblock::inline stream
