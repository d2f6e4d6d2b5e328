#pragma once

#include "core/model/schedule.h"

#include <QHash>

namespace hourblock::report {

/// Where a line stands: asRun[asRun].lines[line].
struct LinePlace {
    qsizetype asRun = 0;
    qsizetype line = 0;
};

/// What became of an entry, or something that aired without one.
struct Outcome {
    enum class State : quint8 {
        Aired,
        Missed,
        Unscheduled,
        Unconfirmed ///< No as-run log covers it.
    };

    State state = State::Unconfirmed;
    Shared<Cut> cut;
    QString order;
    std::optional<Instant> due;
    Instant start;          ///< When it aired, or else when it was due.
    Duration precision{};   ///< Of an aired start.
    Duration duration{};    ///< As logged, or else as scheduled.
    bool continues = false; ///< A later part of a play, and so no play of its own.
    Half half = Half::None;
    bool byHand = false;
    bool cutShort = false;
    bool outsideHours = false;     ///< Of its order, as those were then.
    std::optional<LinePlace> line; ///< That of a missed one was struck out, or shows it cut off.

    bool isSold() const { return cut->kind == Kind::Commercial || !order.isEmpty(); }
    bool aired() const { return state == State::Aired || state == State::Unscheduled; }
};

/// Of the entries that are due, and the unscheduled lines that start, from `from` up to but without `to`. By
/// their starts.
std::vector<Outcome> outcomesOf(const Schedule& schedule, Instant from = Instant::min(),
                                Instant to = Instant::max());

/// From the start of one local day up to the end of another. Where either is null, that side is open.
std::pair<Instant, Instant> timeOfDays(const Schedule& schedule, QDate first, QDate last);

/// The first and the last local day that the as-run tells of; null without any.
std::pair<QDate, QDate> reconciledDays(const Schedule& schedule);

/// The same for the spots that were to be read live before `now`.
std::pair<QDate, QDate> daysOfLiveReads(const Schedule& schedule, Instant now);

struct PlayCounts {
    qint64 aired = 0;
    qint64 missed = 0;
    qint64 unscheduled = 0;
    qint64 unconfirmed = 0;

    void add(const Outcome& outcome);
};

/// The spots, and other ordered plays, that `after` shows as missed and `before` did not.
std::vector<Outcome> newlyMissedSpots(const Schedule& before, const Schedule& after);

// Corrections by hand. None takes a line out of the as-run, and plan::mend() follows each.

/// A missed or unconfirmed entry did air: as its struck line says, or else when it was due.
void markAired(Schedule& schedule, const Outcome& outcome);

/// What a line tells of did not air, or an unconfirmed entry did not.
void strikeOut(Schedule& schedule, const Outcome& outcome);

/// An unscheduled line is the airing of a missed entry.
void matchByHand(Schedule& schedule, const Outcome& unscheduled, const Outcome& missed);

} // namespace hourblock::report
