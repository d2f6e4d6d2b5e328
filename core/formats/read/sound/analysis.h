#pragma once

#include "core/model/cut.h"
#include "core/model/progress.h"

namespace hourblock {

/// Measures the cuts' local files on all cores, and sets cue-in, cue-out, segue and gain where no tag, table
/// or person has. A file that was measured before, under any name, is not decoded again.
///
/// Returns the files that are missing, silent, damaged or cannot be decoded, each as a `source` with its
/// cause; their cuts stay as they are. Cancelled changes no cut, and what was measured until then is kept.
QList<Skipped> analyseCuts(const QList<Cut*>& cuts, const Progress& progress = {});

} // namespace hourblock
