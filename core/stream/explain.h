#pragma once

#include "core/model/schedule.h"

namespace hourblock::inline stream {

struct BlockAnswer {
    int block = 0;
    QString reason; ///< Short: "only 0:25 free", "ends on a break", "first hour that takes it".
    bool chosen = false;
};

struct Explanation {
    /// Each block that was open when the item arrived, as it stood then, and the one that took it.
    QList<BlockAnswer> answers;

    /// What the verdicts cannot say: Pseudo's pseudo-bin, or that the algorithm did not put the item here.
    QString note;

    /// For Pseudo, the items of the same pseudo-bin, ascending.
    std::vector<Place> related;
};

/// Answers "Why here?" for a stream, and for a fixed event anywhere.
Explanation explain(const Schedule& schedule, Place place);

} // namespace hourblock::inline stream
