#pragma once

#include "core/broadcast/progress.h"
#include "core/broadcast/schedule.h"

namespace hourblock {

constexpr int kMostPlannedDays = 366;

struct Aired {
    Cut cut;
    Instant start;
};

struct PlanRequest {
    /// Its programmes rotate and its filler closes the hours. Its other cuts are ignored.
    QList<Cut> library;
    QList<Cut> orders; ///< Each airs Booking::plays times.
    int days = 1;

    /// Each block holds at least this much filler where it can, which leaves room for a late spot.
    Duration reserve{};

    /// What airs before the period, in order. The rotation and the separations go on from it.
    QList<Aired> earlier;
};

/// What the station's planned schedules air in the fortnight before `start`, in order.
QList<Aired> plannedBefore(const Station& station, Instant start);

/// The orders among the cuts: whatever has a number of plays, and any other commercial for one play.
QList<Cut> ordersAmong(const QList<Cut>& cuts);

/// The fixed events among the cuts, for Rules::fixedEvents.
QList<Cut> fixedEventsAmong(const QList<Cut>& cuts);

/// How many blocks cover that many local days: 23 or 25 hours where the clocks change.
qint64 blocksInDays(const ScheduleSettings& settings, int days);

/// Plans the period under the schedule's settings and rules, in place of what it held. Blocks with anything
/// locked or aired stay, and their spots count towards the orders. Throws Error, and leaves the schedule as
/// it was, when the request, the rules and the settings contradict each other.
void planPeriod(Schedule& schedule, const PlanRequest& request, Instant now, const Progress& progress = {});

/// Plans a planned schedule again after its settings or rules changed, from the cuts that it holds and
/// `library`. What arrived late becomes an order, so that none is lost.
void planAgain(Schedule& schedule, const QList<Cut>& library, int days, Instant now,
               const Progress& progress = {});

constexpr Duration kReserveStep = std::chrono::seconds(5);

/// The filler that most blocks of a plan hold, rounded down to kReserveStep.
Duration reserveOf(const Schedule& schedule);

/// The length of a planned schedule, in whole days.
int plannedDays(const Schedule& schedule);

} // namespace hourblock
