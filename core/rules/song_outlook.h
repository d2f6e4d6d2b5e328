#pragma once

#include "core/model/schedule.h"

namespace hourblock::inline rules {

/// Whether a library can keep a song rule: an estimate for hours of music, under the schedule's separations
/// and with no song twice in an hour. It weighs neither the clocks' categories nor the other song rules.
struct SongOutlook {
    bool fine = true; ///< False too for a rule that no song falls under, which is mostly a slip of the pen.
    QString words;    ///< Whole sentences.
};

SongOutlook outlookOf(const SongRule& rule, const Schedule& schedule, const QList<Cut>& library);

} // namespace hourblock::inline rules
