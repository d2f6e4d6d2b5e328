#pragma once

#include "core/model/timeline.h"

#include <map>
#include <vector>

namespace hourblock::report {

/// The most that one block could give to spots, however it were planned.
struct Room {
    /// The breaks' lengths. Without them it may have any number: those of a show, or of the default clock.
    std::optional<std::vector<Duration>> breaks;
    Duration longestSpot{};
    Duration adTime{};
    qint64 playsOfOneAdvertiser = 0;

    auto operator<=>(const Room&) const = default;
};

/// Reads rooms off the clocks, the fixed events and the rules on breaks, and never off the planner's choices.
/// The ad caps are left to the caller.
class Rooms {
public:
    /// Both must outlive it.
    Rooms(const Schedule& schedule, const QList<Cut>& library);

    Room of(int block);

    /// Where in the block a spot could start: ascending, each from its first moment to its last.
    using Starts = std::vector<std::pair<Instant, Instant>>;
    const Starts& startsIn(int block) const { return m_starts.at(block); }

private:
    Duration timeAroundShow(const Clock& clock, qsizetype slot);

    const Schedule& m_schedule;
    const QList<Cut>& m_library;
    Timeline m_timeline;
    std::map<QString, Duration> m_shortestShows;
    std::map<int, Starts> m_starts;
};

/// How many plays can start there, each `apart` from the one before and none before `next`, which moves on.
qint64 playsApart(const Rooms::Starts& starts, Duration apart, Instant& next);

} // namespace hourblock::report
