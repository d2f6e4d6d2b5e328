#pragma once

#include "core/model/schedule.h"

#include <functional>
#include <stop_token>

namespace hourblock::inline stream {

/// Where a run stands.
struct Standing {
    int blocks = 0;
    int bound = 0;
    QString boundTitle;

    /// The bound counts on the locks, aired hours or rules, so the schedule does not keep it.
    bool conditional = false;

    bool optimal() const { return blocks == bound; }
    bool operator==(const Standing&) const = default;
};

struct OptimiseOptions {
    bool reorder = false; ///< Items may air out of arrival order within a block.
    quint64 seed = 1;
    Duration timeLimit = std::chrono::seconds(30);

    /// A stop ends the run as the time limit does: with the best so far.
    std::stop_token stop;

    /// Called on the caller's thread, at the start and whenever the standing has moved.
    std::function<void(const Standing&)> report;
};

struct Optimised {
    Schedule schedule;
    int blocksBefore = 0;
    Standing standing;
};

/// Looks for a schedule of the same items in fewer blocks, under the same rules, and for a proof that none
/// has fewer. Nothing moves unless that saves a block. What is locked, fixed, or airs before the time limit
/// is over stays put, and a block that changes loses its filler. A planned period comes back as it is.
///
/// Throws Error when a rule is already broken in a block that could change.
Optimised optimiseSchedule(const Schedule& schedule, const OptimiseOptions& options, Instant now);

} // namespace hourblock::inline stream
