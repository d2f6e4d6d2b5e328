#pragma once

#include "core/model/timeline.h"

#include <QLocale>

namespace hourblock {

/// As little as tells a block from the others in a narrow list: "06:00", "Mon 06:00" or "1 Mar 06:00".
inline QString shortBlockName(const Timeline& timeline, int block, qsizetype blockCount) {
    const Duration span = timeline.blockStart(static_cast<int>(blockCount)) - timeline.blockStart(0);
    if (span <= std::chrono::days(1)) {
        return timeline.blockLabel(block);
    }
    const QDate day = timeline.local(timeline.blockStart(block)).date();
    return QLocale::c().toString(day, span <= std::chrono::weeks(1) ? u"ddd " : u"d MMM ") +
           timeline.blockLabel(block);
}

} // namespace hourblock
