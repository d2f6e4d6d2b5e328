#pragma once

#include "core/model/station.h"

namespace hourblock {

/// What the latest step did to the log, or to the planned schedule on show.
struct JustNow {
    QString step;     ///< "Remove Night Mail"; empty before the first.
    QString schedule; ///< The name of the one that it changed, if any.
    QString words;
    QList<int> blocks;     ///< Those that air something else now, ascending.
    int firstAdded = -1;   ///< The first block that it planned.
    bool undoable = false; ///< Undo takes back this very step.
};

/// Tells of the schedule on show if its planned hours differ, or else of the log.
JustNow tellChanges(const Station& before, const Station& after, int shown);

} // namespace hourblock
