#pragma once

#include "core/formats/read/merge/counts.h"
#include "core/formats/read/options.h"
#include "core/model/progress.h"
#include "core/model/station.h"

namespace hourblock {

struct Rescan {
    MergeCounts cuts;
    QList<Skipped> skipped;
    QStringList warnings;
};

/// Imports again each folder that was imported and is there, and follows all other files too. A library that
/// has been measured has its new files measured too. The caller mends.
Rescan rescanLibrary(Station& station, ReadOptions options, const Progress& progress);

} // namespace hourblock
