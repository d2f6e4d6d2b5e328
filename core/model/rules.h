#pragma once

#include "core/model/song_rule.h"

namespace hourblock {

/// The most ad time in one part of each local day. A part that ends before it starts crosses midnight.
struct DaypartCap {
    int fromHour = 0;
    int toHour = 24; ///< Excluded.
    Duration limit{};

    bool operator==(const DaypartCap&) const = default;
};

/// Hours that orders can ask for by name.
struct Daypart {
    QString name;
    Booking booking;

    bool operator==(const Daypart&) const = default;
};

enum class Recurrence : quint8 { Hourly, Daily };

struct FixedTime {
    Recurrence every = Recurrence::Hourly;
    Duration at{}; ///< Past the hour, or past midnight.

    bool operator==(const FixedTime&) const = default;
};

/// ":00" for an hourly time, "12:30" for a daily one.
QString fixedTimeText(FixedTime time);

/// A cut that starts on its second, whenever its booking allows.
struct FixedEvent {
    Shared<Cut> cut;
    FixedTime time;
    Booking booking;

    /// A daily show replaces the hourly events under it, unless it pauses for them.
    bool pauses = false;

    bool operator==(const FixedEvent&) const = default;
};

/// One filler cut of the category after every so many songs of a sweep.
struct SweepIdents {
    QString category;
    int songs = 0; ///< 0 when there are none.

    bool operator==(const SweepIdents&) const = default;
};

/// The figures that a station sets. The default has every rule off: the paper's problem.
struct Rules {
    std::optional<Duration> maxSweep; ///< When set, programmes gather into sweeps of up to this length.
    std::optional<Duration> maxBreak; ///< When set, commercials gather into breaks.
    std::optional<Duration> maxAdsPerHour;
    QList<DaypartCap> daypartCaps;
    std::optional<Duration> advertiserSeparation; ///< Separations count from start to start.
    std::optional<Duration> artistSeparation;
    std::optional<Duration> titleSeparation;
    bool breaksApart = false;     ///< Two breaks never touch, even across the top of the hour.
    bool categoriesApart = false; ///< Two spots of one category never share a break.
    bool runOn = false;           ///< A programme longer than a block takes consecutive blocks.
    QList<FixedEvent> fixedEvents;

    std::optional<Duration> shortestPart; ///< Of a planned show that names no break points.
    Duration overlap{};                   ///< Of a planned song that has no segue.
    QList<Daypart> dayparts;
    SweepIdents idents;
    QList<SongRule> songRules;

    bool operator==(const Rules&) const = default;
};

/// The figures that the window gives a new log.
inline const Rules kUsualRules{.maxSweep = std::chrono::minutes(15),
                               .maxBreak = std::chrono::minutes(3),
                               .advertiserSeparation = std::chrono::minutes(20),
                               .artistSeparation = std::chrono::minutes(30)};

/// With the rules on that a new log has.
inline Rules planningRules(Rules rules = {}) {
    rules.breaksApart = true;
    rules.categoriesApart = true;
    rules.runOn = true;
    return rules;
}

} // namespace hourblock
