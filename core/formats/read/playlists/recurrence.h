#pragma once

#include "core/formats/read/source/collector.h"

namespace hourblock::read {

/// An iCalendar rule such as "FREQ=WEEKLY;BYDAY=MO,TU" as runs that a grid can hold, up to `last` unless that
/// is null, and around the dates that are `left` out. Throws Error for a rule that no grid can say.
QList<Showing> showingsByRule(const Moment& start, const QString& rule, QDate last, QList<QDate> left);

} // namespace hourblock::read
