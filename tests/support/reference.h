#pragma once

#include "core/model/schedule.h"

#include <QStringList>

namespace hourblock::test {

/// The names of the rules that the schedule breaks, found by comparing every cut with every other. It uses
/// nothing of the product but its model, and tells local time by QTimeZone alone.
QStringList brokenRules(const Schedule& schedule);

/// The places, among the schedule's song rules, of those that it breaks.
QList<int> brokenSongRules(const Schedule& schedule);

/// The titles of the stream's cuts, placed or listed as unplaced, sorted. A programme that runs on counts
/// once.
QStringList titlesHeld(const Schedule& schedule);

} // namespace hourblock::test
