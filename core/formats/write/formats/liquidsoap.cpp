#include "core/formats/write/air/paths.h"
#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// Liquidsoap takes #{ for the start of code however it is escaped, so a space goes between the two.
QString quoted(const QString& text) {
    return u'"' + oneLine(text).replace(u'\\', "\\\\").replace(u'"', "\\\"").replace("#{", "# {") + u'"';
}

QString inSeconds(Duration duration) {
    return QString::number(std::chrono::duration<double>(duration).count(), 'f', 3);
}

QString annotations(const Airing& airing) {
    const Cut& cut = *airing.cut;
    QStringList pairs;
    const auto add = [&pairs](const char* key, const QString& value) {
        if (!value.isEmpty()) {
            pairs.append(key + ('=' + quoted(value)));
        }
    };
    add("title", cut.title);
    add("artist", cut.artist);
    add("kind", kindName(airing.item->kind));
    add("advertiser", cut.advertiser);
    add("category", cut.category);
    add("cart", cut.cart);
    add("liq_cue_in", airing.cueIn() > 0ms ? inSeconds(airing.cueIn()) : QString());
    add("liq_cue_out", inSeconds(airing.cueIn() + airing.length));
    return pairs.join(u',');
}

} // namespace

void writeLiquidsoap(const Job& job, Output& out) {
    bool relative = false;
    out << "#EXTM3U\n";
    for (const Airing& airing : playlistAirings(job, out)) {
        const QString path = playoutPath(airing.cut->file, job.options.paths);
        relative = relative || (!isAbsolutePath(path) && !isUrl(path));
        out << "annotate:" << annotations(airing) << ':' << guardedPath(path) << '\n';
    }
    if (relative) {
        out.warn(
            {.summary = Text::tr("Liquidsoap looks for relative paths in the folder that it is started in, "
                                 "not beside the playlist."),
             .level = ExportWarning::Level::Note});
    }
}

} // namespace hourblock
