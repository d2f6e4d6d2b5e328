#include "core/formats/read/merge/rescan.h"

#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/merge/library_merge.h"
#include "core/formats/read/reading.h"
#include "core/model/origins.h"

namespace hourblock {

Rescan rescanLibrary(Station& station, ReadOptions options, const Progress& progress) {
    options.analyse =
        options.analyse || std::ranges::any_of(std::as_const(station.library), [](const Cut& cut) {
            return originOf(cut, Aspect::Gain) == Origin::Sound ||
                   originOf(cut, Aspect::Cues) == Origin::Sound;
        });
    Reading all;
    // One that is away gives nothing here, and is named below.
    for (const QString& folder : importedFolders(station.library)) {
        all.append(surveyPath(folder, options, progress).reading);
    }
    const MergeCounts cuts = mergeIntoLibrary(station, all.cuts);
    return {cuts, all.skipped, followFiles(station, progress)};
}

} // namespace hourblock
