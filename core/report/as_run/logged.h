#pragma once

#include "core/model/as_run.h"
#include "core/model/error.h"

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
    int number = 0; ///< In its file, where its reader counts them.
};

/// An as-run log cannot be placed in time until its day or its zone is given.
class Untimed : public Error {
public:
    using Error::Error;
};

/// An as-run log, before it is placed in time.
struct Logged {
    QString source;
    QString format;                         ///< As shown: "Icecast's playlist log".
    AsRun::Scope scope = AsRun::Scope::All; ///< What such a log is sure to tell.
    QList<QDate> days;                      ///< What its header or its name may mean as its first day.
    bool mayBeMonthFirst = false;           ///< Its dates were read with the day first, and fit either order.
    QList<LoggedLine> lines;
    QList<Skipped> skipped;
};

} // namespace hourblock::report
