#include "core/report/as_run/music.h"

#include "core/report/as_run/outcomes.h"

#include <QMap>

namespace hourblock::report {
namespace {

/// Without an artist it counts only where it rotates, which keeps out the news and a stream's stray text.
bool isMusic(const Cut& cut, bool scheduled) {
    return cut.kind == Kind::Programme && cut.details->series.isEmpty() &&
           (!cut.artist.isEmpty() ||
            (!cut.details->reserved && cut.duration <= kLongestSong && (scheduled || cut.id != kNoCut)));
}

} // namespace

QList<MusicUse> musicAired(const Schedule& schedule, const QList<Cut>& library, Instant from, Instant to) {
    QMap<QStringList, MusicUse> uses;
    for (const Outcome& outcome : outcomesOf(schedule, from, to)) {
        const Cut* known = findCut(library, outcome.cut->id);
        const Cut& song = known != nullptr ? *known : *outcome.cut;
        if (!outcome.aired() || !isMusic(song, outcome.due.has_value())) {
            continue;
        }
        MusicUse& use = uses[{song.artist.toCaseFolded(), song.title.toCaseFolded(), song.details->album,
                              song.details->isrc}];
        if (use.plays == 0) {
            use.song = song;
            use.first = outcome.start;
        }
        use.plays += outcome.continues && use.plays > 0 ? 0 : 1;
        use.airTime += outcome.duration;
        use.last = outcome.start;
    }
    return uses.values();
}

} // namespace hourblock::report
