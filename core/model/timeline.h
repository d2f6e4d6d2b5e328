#pragma once

#include "core/model/schedule.h"

#include <QDateTime>
#include <QTimeZone>

namespace hourblock {

/// A schedule's place in time: block k airs k block lengths after the start, whatever the clocks do.
class Timeline {
public:
    /// Throws Error for an unknown zone.
    explicit Timeline(const ScheduleSettings& settings);

    Instant blockStart(int block) const { return m_start + block * m_blockLength; }

    /// The block in which the moment lies; negative before the start.
    int blockAt(Instant instant) const;

    /// The local time, as a fixed offset from UTC. Fast enough to call for every cut of a year.
    QDateTime local(Instant instant) const;

    /// The same without an allocation, for searches.
    WallTime wall(Instant instant) const;

    /// "2027-03-01T06:00:00.000+00:00".
    QString iso(Instant instant) const;

    /// "06:00", with seconds or milliseconds when the blocks' starts need them.
    QString blockLabel(int block) const;

    /// The label with its day, for a message: "Mon 1 Mar 06:00".
    QString blockName(int block) const;

    /// The instant of a local time. One that occurs twice takes the earlier; one that the clocks skip
    /// takes the moment of the change.
    Instant instantOf(QDate date, QTime time) const;

    /// False for a local time that the clocks skip.
    bool exists(QDate date, QTime time) const;

private:
    /// A span in which the offset from UTC stays the same. Remembering it makes a Timeline unsafe to share
    /// between threads: copy it.
    struct Span {
        Instant from;
        Instant to;
        int offsetSeconds = 0;
    };
    int offsetAt(Instant instant) const;

    Instant m_start;
    Duration m_blockLength;
    QTimeZone m_zone;
    mutable Span m_span;
};

Instant currentInstant();

/// Tomorrow at 06:00 in the timeline's zone.
Instant tomorrowMorning(const Timeline& timeline);

/// The same time on the wall, so many days later.
Instant daysLater(const Timeline& timeline, Instant from, int days);

/// Tomorrow morning in this computer's zone, with hour blocks and the default algorithm.
ScheduleSettings defaultSettings();

/// "12 hours" for hour blocks, otherwise "12 blocks".
QString countedBlocks(qsizetype count, Duration blockLength);

} // namespace hourblock
