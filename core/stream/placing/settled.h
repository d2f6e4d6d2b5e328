#pragma once

#include "core/model/schedule.h"

#include <vector>

namespace hourblock::inline stream {

/// For each block, how many leading items stay put when the rest is placed again: settledCount(), and every
/// part of a programme of which one part stays.
std::vector<int> settledCounts(const Schedule& schedule, Instant now);

/// Cuts each block down to its first `counts` items, among the fixed events that the rules now ask for. What
/// has aired is left as it was. Throws Error when what is locked contradicts the settings or the rules.
void keepOnly(Schedule& schedule, const std::vector<int>& counts, Instant now);

/// The cuts of the stream's items beyond `counts`, each under its item's arrival, a programme in parts
/// once.
QList<Unplaced> looseCuts(const Schedule& schedule, const std::vector<int>& counts);

} // namespace hourblock::inline stream
