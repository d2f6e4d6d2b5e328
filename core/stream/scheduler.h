#pragma once

#include "core/model/progress.h"
#include "core/model/schedule.h"

#include <memory>

namespace hourblock::inline stream {

/// Places arrivals online, by the schedule's algorithm and under its rules. It holds only what it can
/// rebuild from the schedule, so a stream resumes after reopening exactly as if it had never stopped.
class Scheduler {
public:
    /// Takes up a schedule as it stands. Throws Error for settings or rules that make no sense.
    explicit Scheduler(const Schedule& schedule);
    ~Scheduler();
    Scheduler(Scheduler&&) noexcept;
    Scheduler& operator=(Scheduler&&) noexcept;

    /// Puts the cut into a block, or lists it as unplaced and returns nothing. The schedule's blocks,
    /// settings and rules must have changed through this scheduler alone since it was made.
    /// `toCome` counts this cut and those known to follow it; 0 for unknown.
    std::optional<Place> arrive(Schedule& schedule, Cut cut, Instant now, qsizetype toCome = 0);

private:
    class State;
    std::unique_ptr<State> m_state;
};

/// Streams the cuts in, one after another.
void streamAll(Schedule& schedule, QList<Cut> cuts, Instant now, const Progress& progress = {});

/// Places the whole stream again under the current settings and rules, unplaced cuts too. What is locked
/// or has aired stays put; filler elsewhere is dropped. Throws Error, and leaves the schedule as it was,
/// when the settings or rules contradict each other or what is locked.
void repack(Schedule& schedule, Instant now, const Progress& progress = {});

} // namespace hourblock::inline stream
