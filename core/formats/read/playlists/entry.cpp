#include "core/formats/read/playlists/entry.h"

#include "core/formats/read/media/media_file.h"
#include "core/model/origins.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {

using namespace std::chrono_literals;

Duration secondsIn(QStringView text) {
    return readDuration(text.trimmed().toString().replace(u',', u'.'), {Unit::Seconds, u'.'}).value;
}

void setDisplayText(Cut& cut, QStringView text) {
    static const QRegularExpression separator(QStringLiteral("[ \u00A0][-–—][ \u00A0]"));
    // A hyphen comes first, since the title may hold a dash of its own.
    const qsizetype dash = text.contains(u" - ") ? text.indexOf(u" - ") : text.indexOf(separator);
    cut.title = (dash < 0 ? text : text.sliced(dash + 3)).trimmed().toString();
    if (dash >= 0) {
        cut.artist = text.first(dash).trimmed().toString();
    }
}

void takeVlcOption(QStringView option, Entry& entry) {
    const qsizetype equals = option.indexOf(u'=');
    const QStringView name = option.first(std::max<qsizetype>(equals, 0)).trimmed();
    if (name == u"start-time" || name == u"stop-time") {
        (name == u"start-time" ? entry.cueIn : entry.cueOut) = secondsIn(option.sliced(equals + 1));
    }
}

void setCues(Cut& cut, Duration cueIn, Duration cueOut, Duration segue) {
    const Duration end = cueOut > 0ms ? cueOut : cut.duration;
    const bool overlaps = segue > cueIn && segue < end;
    if (cueIn > 0ms || end < cut.duration || overlaps) {
        CutDetails& details = cut.details.edit();
        details.cueIn = cueIn;
        details.cueOut = cueOut > 0ms ? std::optional(cueOut) : std::nullopt;
        details.segue = overlaps ? std::optional(segue) : std::nullopt;
        setOrigin(cut, Aspect::Cues, Origin::Unknown);
    }
}

void addEntry(Entry entry, Collector& collector) {
    Cut& cut = entry.cut;
    cut.file = locate(cut.file.trimmed(), collector.folder());
    const QStringView written = QStringView(entry.length).trimmed();
    const ReadDuration length = readDuration(written, {.unit = entry.unit});
    cut.duration = std::max({cut.duration, entry.cueOut, length.value});
    collector.detection().measure = Measure::Played;
    if (cut.duration == 0ms) {
        if (const std::optional<QString> why = completeFromFile(cut)) {
            const bool unknown =
                length || length.fault == DurationFault::Missing || length.fault == DurationFault::Negative;
            collector.skip(entry.line, unknown ? *why : describe(length.fault, written));
            return;
        }
    }
    setCues(cut, entry.cueIn, entry.cueOut, entry.segue);
    // Where only its cue-out gives it a length, the file may go on.
    if (entry.cueOut > length.value && !cut.details->cueOut) {
        cut.details.edit().cueOut = entry.cueOut;
    }
    if (cut.playTime() <= 0ms) {
        collector.skip(entry.line, Text::tr("it ends before it starts"));
        return;
    }
    collector.add(std::move(cut), entry.kind);
}

} // namespace hourblock::read
