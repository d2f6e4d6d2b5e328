#pragma once

#include "core/model/schedule.h"

namespace hourblock::inline checker {

struct Finding {
    enum class Severity : quint8 {
        Broken,  ///< A rule is broken: `check` exits with 1.
        Warning, ///< Dead air, an unplaced cut, a missing file.
        Note
    };

    Severity severity = Severity::Broken;
    QString code;      ///< A stable key: "alternation", "overrun", "dead-air", "unplaced", …
    QString message;   ///< A whole sentence that names its hour.
    int block = -1;    ///< -1 when it concerns no block.
    int position = -1; ///< -1 when it concerns no one item.
};

struct CheckOptions {
    bool files = false; ///< Also look on disk for each cut's file.
    Instant now;        ///< On air, a rule that is broken before this can no longer be mended, and is a note.

    bool passedPlays = true; ///< Also name the log's unplaced plays of days that have passed.
    bool accounts = true;    ///< Also work out each order's account, which takes the true `now`.

    /// Only these blocks are read, for a long log of which a part is in view.
    int firstBlock = 0;
    int endBlock = std::numeric_limits<int>::max();
};

/// What is wrong with a finished schedule, gravest first. Shares no state with what built it.
QList<Finding> check(const Schedule& schedule, CheckOptions options = {});

/// How a cut's file, which is there, differs from what was planned: "has changed since it was read". Empty
/// where it does not.
QString changeOfFile(const Cut& cut);

} // namespace hourblock::inline checker
