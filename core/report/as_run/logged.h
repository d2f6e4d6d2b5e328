#pragma once

#include "core/model/as_run.h"

#include <QTime>

namespace hourblock::report {

/// A line of an as-run log, as it was written.
struct LoggedLine {
    Cut said;   ///< Whichever names it gives.
    QDate date; ///< Null in a log of times alone.
    QTime time;
    std::optional<int> offsetSeconds; ///< From UTC.
    Duration precision = std::chrono::seconds(1);
    std::optional<Duration> duration;
};

/// An as-run log, before it is placed in time.
struct Logged {
    QString source;
    QString format;                         ///< As shown: "Icecast's playlist log".
    AsRun::Scope scope = AsRun::Scope::All; ///< What such a log is sure to tell.
    QList<QDate> days;                      ///< What its header or its name may mean as its first day.
    QList<LoggedLine> lines;
    QList<Skipped> skipped;
};

} // namespace hourblock::report
