#pragma once

#include "core/model/schedule.h"
#include "core/report/as_run/logged.h"

namespace hourblock::report {

struct ReconcileOptions {
    QString zone; ///< Of times that name none. The default is the schedule's.
    QDate day; ///< On which a log of times alone starts. The default is the one that it names, or fits best.
};

/// What one as-run log came to.
struct Reconciled {
    QString source;
    Instant from; ///< The schedule's time that it covers.
    Instant to;
    AsRun::Scope scope = AsRun::Scope::All;
    qsizetype newLines = 0;
    Duration between{}; ///< The time between this log and its neighbours that was taken for an outage.
    qsizetype linesOutside = 0; ///< Far from the schedule's hours, and left out.
};

/// Adds to the schedule's as-run what the logs newly tell, and lists the entries that they show as missed. No
/// block changes: plan::mend() makes the missed spots good. Throws Error, and changes nothing, for a log that
/// seems to be of another time or station, tells of the future, or is mostly unreadable.
QList<Reconciled> reconcile(Schedule& schedule, const QList<Cut>& library, const QList<Logged>& logs,
                            Instant now, const ReconcileOptions& options = {});

} // namespace hourblock::report
