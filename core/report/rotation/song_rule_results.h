#pragma once

#include "core/report/days.h"

namespace hourblock::report {

/// How one song rule fared.
struct SongRuleResult {
    SongRule rule;
    qint64 songs = 0;  ///< The plays in its days and hours.
    qint64 tagged = 0; ///< Those that have its tag, an artist or an album.
    qint64 broken = 0; ///< The plays too many; for a share, the weeks that fall short.
};

/// A share is judged by whole weeks, also where the days cover only a part of one.
QList<SongRuleResult> songRuleResults(const Schedule& schedule, Days days);

} // namespace hourblock::report
