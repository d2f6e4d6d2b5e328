#pragma once

#include "core/model/schedule.h"

namespace hourblock::plan {

/// How one version of a planned schedule differs from the one before.
struct Changes {
    QList<int> changed; ///< The blocks that air something else now, ascending.
    int added = 0;      ///< Blocks that were not planned before.
    int firstAdded = -1;
    int spotsAdded = 0;
    int spotsRemoved = 0;
    int spotsMoved = 0;    ///< To another block.
    int songsSwapped = 0;  ///< New in the blocks that changed.
    QStringList displaced; ///< What somebody had asked for or placed, and is now listed.

    bool isEmpty() const { return changed.isEmpty() && added == 0; }
};

Changes changesBetween(const Schedule& before, const Schedule& after);

/// "2 more plays. Thu 4 Mar 11:00 and Thu 4 Mar 14:00 changed, with 4 songs swapped."
QString changesInWords(const Changes& changes, const Schedule& after);

} // namespace hourblock::plan
