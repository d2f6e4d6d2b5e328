#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// A sentence for each episode number that is missing or doubled, and for each show with a break point past
/// its end. None of them stops planning.
QStringList seriesProblems(const QList<Cut>& library);

} // namespace hourblock
