#include "core/formats/write/air/clock_hours.h"
#include "core/formats/write/air/paths.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/csv_row.h"
#include "core/formats/write/text/json_parts.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// Liquidsoap takes #{ for the start of code however it is escaped, so a space goes between the two.
QString quoted(const QString& text) {
    return u'"' + oneLine(text).replace(u'\\', "\\\\").replace(u'"', "\\\"").replace("#{", "# {") + u'"';
}

using Annotations = QList<std::pair<const char*, QString>>;

/// The airing's file with its tags and `more`.
QString requestOf(const Job& job, const Airing& airing, const Annotations& more = {}) {
    const Cut& cut = *airing.cut;
    const Annotations tags{
        {"title", cut.title},           {"artist", cut.artist},     {"kind", kindName(airing.item->kind)},
        {"advertiser", cut.advertiser}, {"category", cut.category}, {"cart", cut.cart}};
    QStringList pairs;
    for (const auto& [key, value] : tags + more) {
        if (!value.isEmpty()) {
            pairs.append(key + ('=' + quoted(value)));
        }
    }
    return "annotate:" + pairs.join(u',') + u':' + guardedPath(playoutPath(cut.file, job.options.paths));
}

/// Liquidsoap 2.1 keeps a cross duration for later tracks, so where one overlaps, all state theirs.
Annotations playoutOf(const Airing& airing, bool crosses) {
    const QString gain = gainInDecibels(airing);
    return {{"liq_cue_in", airing.cueIn() > 0ms ? inSeconds(airing.cueIn()) : QString()},
            {"liq_cue_out", inSeconds(airing.cueIn() + airing.length + airing.overlap)},
            {"liq_cross_start_next",
             airing.overlap > 0ms ? inSeconds(airing.cueIn() + airing.length) : QString()},
            {"liq_cross_duration", crosses ? inSeconds(airing.overlap) : QString()},
            {"liq_amplify", gain.isEmpty() ? gain : gain + " dB"}};
}

void noteRelativePaths(const Job& job, Output& out, const std::vector<Airing>& airings) {
    const auto isRelative = [&](const Airing& airing) {
        const QString path = playoutPath(airing.cut->file, job.options.paths);
        return !isAbsolutePath(path) && !isUrl(path);
    };
    if (std::ranges::any_of(airings, isRelative)) {
        out.warn(
            {.summary = Text::tr("Liquidsoap looks for relative paths in the folder that it is started in, "
                                 "not beside the playlist."),
             .level = ExportWarning::Level::Note});
    }
}

/// What resources/liquidsoap/hourblock.liq reads.
void writeTimedAiring(JsonWriter& json, const Job& job, const Airing& airing) {
    const Cut& cut = *airing.cut;
    json.object([&] {
        json.field("start_ms", airing.start.time_since_epoch().count())
            .field("duration_ms", airing.length.count())
            .field("cue_in_ms", airing.cueIn().count())
            .field("overlap_ms", airing.overlap.count())
            .field("live", airing.isLive())
            .field("request", airing.isLive() ? QString() : requestOf(job, airing))
            .field("as_run",
                   QString::fromUtf8(csvRow({oneLine(cut.title), oneLine(cut.cart), oneLine(cut.file)})));
        writeGain(json, cut.details->gain);
    });
}

} // namespace

void writeLiquidsoap(const Job& job, Output& out) {
    const std::vector<Airing> airings = playlistAirings(job, out);
    const bool crosses =
        std::ranges::any_of(airings, [](const Airing& airing) { return airing.overlap > 0ms; });
    out << "#EXTM3U\n";
    for (const Airing& airing : airings) {
        out << requestOf(job, airing, playoutOf(airing, crosses)) << '\n';
    }
    noteRelativePaths(job, out, airings);
}

/// Hours of UTC, which no change of the clocks repeats. Each has all that is on air in it, so that the script
/// can join anywhere.
void writeLiquidsoapHours(const Job& job, Output& out) {
    warnOfGaps(job, out, Pace::ByTheClock, Text::tr("Liquidsoap is silent there, or plays its standby."));
    const std::vector<Airing> chosen = filedAirings(
        job, out, Text::tr("Liquidsoap is silent, or plays its standby, in place of %1 with no file."));
    warnOfFiles(job, out, chosen);
    warnOfSchedule(job, out);
    noteRelativePaths(job, out, chosen);

    std::vector<Airing> airings = joinedAirings(job);
    std::erase_if(airings, [](const Airing& airing) { return !isListable(airing) && !airing.isLive(); });
    const Interval whole = scheduledStretch(job);
    out.setPlayable(std::ranges::any_of(
        airings, [&](const Airing& airing) { return airing.start < whole.to && airing.end() > whole.from; }));
    auto first = airings.begin();
    for (Instant top = std::chrono::floor<std::chrono::hours>(whole.from); top < whole.to; top += 1h) {
        job.reach(job.timeline.blockAt(top));
        first = std::find_if(first, airings.end(), [&](const Airing& airing) { return airing.end() > top; });
        JsonWriter json(out);
        json.object([&] {
            json.key("cuts").array([&] {
                for (auto airing = first; airing != airings.end() && airing->start < top + 1h; ++airing) {
                    writeTimedAiring(json, job, *airing);
                }
            });
        });
        const QDateTime utc = QDateTime::fromMSecsSinceEpoch(top.time_since_epoch().count(), Qt::UTC);
        out.endFile(utc.toString(u"yyyy-MM-dd'T'HH'Z.json'"), {top, top + 1h});
    }
}

} // namespace hourblock
