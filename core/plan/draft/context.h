#pragma once

#include "core/model/progress.h"
#include "core/model/running_order.h"
#include "core/model/timeline.h"
#include "core/packing/random.h"

namespace hourblock::plan {

class Tally;

/// What every pass works from.
struct Context {
    /// `present` counts only for a schedule that is on air, and never lies before the end of its as-run.
    Context(Schedule& planned, const QList<Cut>& cuts, Instant present, Progress watcher = {});

    Duration blockLength() const { return schedule.settings.blockLength; }
    int blockCount() const { return static_cast<int>(schedule.blocks.size()); }
    const Block& block(int index) const { return schedule.blocks.at(index); }
    Instant top(int index) const { return timeline.blockStart(index); }

    /// The one that the grid gives the block now, or null for the default clock.
    const Clock* clockOf(int index) const {
        return clockAt(schedule.plan.clocks, schedule.plan.grid, timeline.wall(top(index)));
    }

    /// The first block that has not ended.
    int firstUnaired() const { return std::max(timeline.blockAt(now), 0); }

    /// Whether some of it may still change.
    bool isOpen(int index) const;

    /// Whether all of it may.
    bool isWhollyOpen(int index) const;

    /// Whether all that starts in this time may.
    bool isOpenDuring(Interval time) const;

    /// Whether the as-run shows that the entry which starts then did not air.
    bool wasMissed(Instant start) const {
        return std::ranges::binary_search(std::as_const(schedule.missed), start);
    }

    /// The log always has sweeps and breaks. A one-off plan has them where its rules give their lengths.
    bool gathersSongs() const { return schedule.isLog || rules.maxSweep; }
    bool gathersSpots() const { return schedule.isLog || rules.maxBreak; }

    /// How long a break may be where no clock says.
    Duration usualBreak() const;

    /// A number from 0 up to but without 1 that depends on the seed, the subject and the occasion alone. So
    /// a choice comes out the same whatever was chosen before it.
    double draw(quint64 subject, quint64 occasion) const {
        return static_cast<double>(
                   packing::drawAt(packing::drawAt(schedule.settings.seed, subject), occasion) >> 11U) *
               0x1p-53;
    }
    double draw(quint64 subject, Instant occasion) const {
        return draw(subject, static_cast<quint64>(occasion.time_since_epoch().count()));
    }

    Schedule& schedule;
    const Rules& rules;
    const QList<Cut>& library;
    Timeline timeline;
    Instant now;
    Progress progress;
    quint64 attempt = 0; ///< Varies how spots make way, so that another try differs.

    /// What has aired, as a ledger last counted it. The next checks that it still holds.
    mutable std::shared_ptr<const Tally> aired;
};

/// `settled` is the settledCount() of its block. The rest of a sweep that has begun may still change.
inline bool mayChange(const Airing& airing, int settled, Instant now) {
    return airing.place.position >= settled ||
           (airing.place.position == settled - 1 && airing.item->kind == Kind::Programme &&
            !airing.item->locked && airing.start >= now);
}

/// The sweeps of a log whose rules name no length.
constexpr Duration kUsualSweep = std::chrono::minutes(15);

/// Less dead air than this counts as ending on time.
constexpr Duration kOnTime = std::chrono::seconds(1);

/// What is left beside a show should be this long at least, for filler to close it.
constexpr Duration kLeastRemainder = std::chrono::seconds(20);

inline double inSeconds(Duration duration) {
    return static_cast<double>(duration.count()) / 1000;
}

inline Duration scaled(Duration duration, double factor) {
    return Duration(static_cast<qint64>(static_cast<double>(duration.count()) * factor));
}

} // namespace hourblock::plan
