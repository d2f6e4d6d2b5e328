#include "ui/document/history.h"

#include "core/model/running_order.h"
#include "core/model/timeline.h"

namespace hourblock {
namespace {

/// What began in the log from one moment to another.
QList<std::pair<Instant, CutId>> begunBetween(const Station& station, Instant from, Instant to) {
    QList<std::pair<Instant, CutId>> begun;
    if (const Schedule* log = logOf(station)) {
        const Timeline timeline(log->settings);
        for (const Airing& airing :
             runningOrder(*log, std::max(0, timeline.blockAt(from)), std::max(0, timeline.blockAt(to) + 1))) {
            if (from <= airing.start && airing.start < to) {
                begun.emplace_back(airing.start, airing.cut->id);
            }
        }
    }
    return begun;
}

bool changesWhatAired(const Station& station, const StationChange& change, Instant since, Instant now) {
    Station changed = station;
    change.applyTo(changed);
    return begunBetween(changed, since, now) != begunBetween(station, since, now);
}

} // namespace

bool History::undoChangesWhatAired(const Station& station, Instant now) const {
    const Step* step = nextUndo();
    return step != nullptr && changesWhatAired(station, step->change.inverse(), step->made, now);
}

bool History::redoChangesWhatAired(const Station& station, Instant now) const {
    const Step* step = nextRedo();
    return step != nullptr && changesWhatAired(station, step->change, step->made, now);
}

} // namespace hourblock
