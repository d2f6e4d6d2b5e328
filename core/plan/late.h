#pragma once

#include "core/plan/mend.h"

namespace hourblock::plan {

/// What became of one late order.
struct LateResult {
    QString order;
    std::vector<Pick> plays; ///< Those that are new, in airing order.
    QString reason;          ///< Why a play has no place, if one has none.
};

/// An order of one play, for a cut that is sent in live. The cut's booking becomes the order's.
Order lateOrder(Cut cut);

/// Books the orders in a planned schedule and mends it, the schedule's online algorithm choosing among the
/// breaks. One without an id gets one, and one whose id is known has been merged in already. A flight without
/// a last day has a week. A spot without an id joins the library, unless that has its equal.
std::vector<LateResult> sendIn(Station& station, int schedule, QList<Order> orders, Instant now,
                               const Progress& progress = {}, Hint* hint = nullptr);

} // namespace hourblock::plan
