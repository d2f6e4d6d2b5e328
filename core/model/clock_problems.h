#pragma once

#include "core/model/clock.h"

namespace hourblock {

struct ClockProblem {
    static constexpr int kWholeClock = -1;

    int slot = kWholeClock; ///< In the clock's frame.
    QString cause;
    bool fatal = false; ///< No library could mend it. With any other problem the hour is still planned.
};

/// Why a clock cannot work as it is written, in the order of its slots.
QList<ClockProblem> clockProblems(const Clock& clock, const QList<Cut>& library, Duration blockLength);

/// "clock “Night”, slot 2 (break): it starts at 65:00, past the end of the hour".
QString describe(const Clock& clock, const ClockProblem& problem);

} // namespace hourblock
