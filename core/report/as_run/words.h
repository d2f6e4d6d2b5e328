#pragma once

#include "core/model/timeline.h"
#include "core/report/as_run/outcomes.h"
#include "core/report/as_run/reconcile.h"

namespace hourblock::report {

/// "Mon 1 Mar 06:13:30", without seconds where the as-run log has none.
QString timeInWords(const Outcome& outcome, const Timeline& timeline);

/// Its advertiser or artist and its title, or else whatever names it has.
QString cutInWords(const Cut& cut);

/// "438 aired, 2 missed, 1 unscheduled".
QString countsInWords(const PlayCounts& counts);

/// "aired.csv: Mon 1 Mar 06:00 to Tue 2 Mar 05:57. 438 aired, 2 missed, 1 unscheduled."
QString reconciledInWords(const Reconciled& result, const Schedule& schedule);

/// A sentence for each order that missed plays since `before` and is left short.
QStringList notMadeGoodInWords(const Schedule& before, const Schedule& after);

} // namespace hourblock::report
