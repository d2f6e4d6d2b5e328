#pragma once

#include "core/model/schedule.h"
#include "core/packing/item.h"

#include <vector>

namespace hourblock::inline stream {

/// No valid schedule of the same stream has fewer blocks, if it keeps the order that orderOf() gives.
struct Bound {
    QString key;         ///< Its field in JSON: "lb1", "lb2", "lb3", …
    QString title;       ///< "Total running time (LB1)".
    QString explanation; ///< Why it holds here, in a sentence with this schedule's figures.
    int blocks = 0;
    std::vector<Place> witness; ///< The items behind it, ascending.
};

enum class BoundEffort : quint8 {
    Quick, ///< Linear time: leaves LB3 out.
    Full
};

/// The bounds that hold for this schedule; one that does not apply is left out.
QList<Bound> scheduleBounds(const Schedule& schedule, BoundEffort effort = BoundEffort::Full);

int bestBound(const QList<Bound>& bounds);

/// "in arrival order" or "in any order".
QString orderInWords(packing::Order order);

/// The condition under which the best of the bounds holds: an order, or "under these rules".
QString conditionOf(const Schedule& schedule, const QList<Bound>& bounds);

/// "At most 3 more than the best possible" or "Fewer is impossible", and then the condition. A schedule below
/// its bound breaks the alternation somewhere, and this says so.
QString gapInWords(int blocks, int bound, const QString& condition);

/// Whether the schedule keeps arrival order, and no simple bound rules out fewer blocks in another.
bool reorderMayHelp(const Schedule& schedule, const QList<Bound>& bounds);

/// Free once the schedule says so, or once a block airs its items out of arrival order.
packing::Order orderOf(const Schedule& schedule);

/// Names the problem that a bound was proved for: the capacity, the order mode, and the stream's sizes and
/// colours. Schedule::provedBound is shown only while its fingerprint equals this.
QByteArray streamFingerprint(const Schedule& schedule);

/// The state after one arrival.
struct HistoryPoint {
    int blocks = 0;
    int bound = 0; ///< The best of the bounds that can be kept up arrival by arrival.
    Place place;
    Kind kind = Kind::Programme;
};

/// One point for each item of streamOf(schedule).
std::vector<HistoryPoint> scheduleHistory(const Schedule& schedule);

} // namespace hourblock::inline stream
