#pragma once

#include "core/model/progress.h"
#include "core/model/schedule.h"

// What the words typed into "Find or go to" lead to.

namespace hourblock {

/// The moment that "thu 17:00", "4 Mar", "2027-03-04 6:30", "17:00", "tomorrow" or "now" names; nothing for
/// other words. What is left out is taken from the day in view, and a weekday is one of that day's week, or
/// of the next where the schedule has not begun by then.
std::optional<Instant> momentNamed(const QString& text, const Schedule& schedule, QDate inView, Instant now);

/// The next entry after `from`, or before it, that has all the words in its title, artist, advertiser,
/// series or cart. The search goes round the schedule's end.
std::optional<Pick> findEntry(const Schedule& schedule, const QString& words, Pick from, bool backwards,
                              const Progress& progress = {});

} // namespace hourblock
