#pragma once

#include "core/broadcast/clock.h"

#include <QLocale>

namespace hourblock {

/// As little as tells a block from the others in a narrow list: "06:00", "Mon 06:00" or "1 Mar 06:00".
inline QString shortBlockName(const Clock& clock, int block, qsizetype blockCount) {
    const Duration span = clock.blockStart(static_cast<int>(blockCount)) - clock.blockStart(0);
    if (span <= std::chrono::days(1)) {
        return clock.blockLabel(block);
    }
    const QDate day = clock.local(clock.blockStart(block)).date();
    return QLocale::c().toString(day, span <= std::chrono::weeks(1) ? u"ddd " : u"d MMM ") +
           clock.blockLabel(block);
}

} // namespace hourblock
