#pragma once

#include "core/model/timeline.h"

namespace hourblock {

/// From one day start to the next: 23 or 25 hours when the clocks change.
struct BroadcastDay {
    QDate date; ///< The date on which it starts.
    Instant start;
    Instant end;
};

/// A schedule's broadcast days. An empty schedule has the one on which it starts.
class BroadcastDays {
public:
    /// Days start at `dayStart`, or else at the local time at which the schedule does.
    BroadcastDays(const Schedule& schedule, std::optional<QTime> dayStart);

    QTime startTime() const { return m_startTime; }
    QDate first() const { return m_first; }
    QDate last() const { return m_last; }

    /// Of the last block, or of its last item if that runs over.
    Instant end() const { return m_end; }

    BroadcastDay day(QDate date) const;
    QDate dateOf(Instant instant) const;

private:
    Timeline m_timeline;
    QTime m_startTime;
    Instant m_end;
    QDate m_first;
    QDate m_last;
};

/// "6:00" or "05:59:25". Throws Error.
QTime parseDayStart(const QString& text);

/// "Mon 1 Mar 2027".
QString dayName(QDate date);

} // namespace hourblock
