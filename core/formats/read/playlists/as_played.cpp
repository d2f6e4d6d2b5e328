#include "core/formats/read/as_run/as_run_formats.h"
#include "core/formats/read/playlists/entry.h"
#include "core/formats/read/source/reader.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

/// The logs that `reconcile` knows, read for their cuts.
void readAsPlayed(Source& source, Collector& collector) {
    report::Logged logged;
    if (!readAsRunLines(source.text(), logged)) {
        throw Error(Text::tr("it is no as-played log that is known"));
    }
    const bool songs = logged.scope == AsRun::Scope::Songs;
    std::vector<Start> starts;
    for (const report::LoggedLine& line : std::as_const(logged.lines)) {
        starts.push_back(
            {Moment{{line.date}, Duration(line.time.msecsSinceStartOfDay()), line.offsetSeconds}});
    }
    const std::vector<Stretch> stretches = untilNextStarts(starts, songs);
    for (qsizetype at = 0; at < logged.lines.size(); ++at) {
        collector.step(static_cast<double>(at) / static_cast<double>(logged.lines.size()));
        const report::LoggedLine& line = logged.lines.at(at);
        Cut cut = line.said;
        cut.duration = std::min(line.duration.value_or(stretches[at].length), kLongestDuration);
        if (songs) {
            setDisplayText(cut, line.said.title);
        }
        if (line.duration || (songs && stretches[at].unknown.isEmpty())) {
            collector.add(std::move(cut));
        } else {
            collector.skip(line.number, songs ? stretches[at].unknown : Text::tr("no duration is given"));
        }
    }
    for (const Skipped& row : std::as_const(logged.skipped)) {
        collector.skip(row.line, row.reason);
    }
}

bool isAsPlayed(Source& source) {
    report::Logged logged;
    return readAsRunLines(source.start(), logged) &&
           logged.lines.size() >= std::max<qsizetype>(logged.skipped.size(), 1);
}

} // namespace

Reader asPlayedReader() {
    return {.format = {"as-played", Text::tr("As-played log of Rivendell, Icecast or ffplayout")},
            .recognises = isAsPlayed,
            .read = readAsPlayed};
}

} // namespace hourblock::read
