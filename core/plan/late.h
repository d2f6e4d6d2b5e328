#pragma once

#include "core/model/progress.h"
#include "core/model/station.h"

namespace hourblock::plan {

/// What became of one late order.
struct LateResult {
    QString order;
    std::vector<Pick> plays; ///< Those that are new, in airing order.
    QString reason;          ///< Why a play has no place, if one has none.
};

/// An order of one play, for a cut that is sent in live. The cut's booking becomes the order's.
Order lateOrder(Cut cut);

/// Books the orders in a planned schedule and places their plays, the schedule's online algorithm choosing
/// among the breaks. One without an id gets one, and one with a known id takes that order's place. One
/// without dates keeps those that it had, or else has a week. A spot without an id joins the library, unless
/// that has its equal.
std::vector<LateResult> sendIn(Station& station, int schedule, QList<Order> orders, Instant now,
                               const Progress& progress = {});

} // namespace hourblock::plan
