#include "core/formats/read/media/media_file.h"
#include "core/formats/read/playlists/entry.h"
#include "core/formats/read/source/reader.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

struct CueTrack {
    Entry entry;
    bool indexed = false;
};

/// Minutes, seconds and the 75ths of a second that a CD counts.
std::optional<Duration> cueTime(const QString& text) {
    static const QRegularExpression form(R"(^(\d{1,4}):([0-5]?\d):(\d\d?)$)");
    const auto match = form.match(text);
    const int frames = match.capturedView(3).toInt();
    if (!match.hasMatch() || frames >= 75) {
        return std::nullopt;
    }
    return 1min * match.capturedView(1).toInt() + 1s * match.capturedView(2).toInt() +
           1ms * ((frames * 1000 + 37) / 75);
}

/// Takes in a sheet's lines. What stands before the first track holds for them all.
class CueSheet {
public:
    void take(const QString& line, int number) {
        static const QRegularExpression command(
            R"re(^\s*((?:REM +)?\w+)\s+(?|"(.*)"|(.*?)(?: +(?:WAVE|MP3|AIFF|FLAC))?\s*$))re");
        const auto match = command.match(line);
        const QString word = match.captured(1).simplified().toUpper();
        const QString value = match.captured(2);
        Cut& cut = tracks.isEmpty() ? m_common : tracks.last().entry.cut;
        if (word == u"FILE") {
            m_file = value;
        } else if (word == u"TRACK") {
            tracks.append({{.line = number, .cut = m_common}});
        } else if (word == u"TITLE") {
            (tracks.isEmpty() ? cut.details.edit().album : cut.title) = value;
        } else if (word == u"PERFORMER") {
            cut.artist = value;
        } else if (word == u"REM GENRE") {
            cut.category = value;
        } else if (word == u"ISRC") {
            cut.details.edit().isrc = value;
        } else if (word == u"INDEX" && !tracks.isEmpty() && value.section(u' ', 0, 0).toInt() == 1) {
            // The pause before a track may lie in the file before, so its file is the one of this line.
            const std::optional<Duration> start = cueTime(value.simplified().section(u' ', 1));
            cut.file = m_file;
            tracks.last().entry.cueIn = start.value_or(0ms);
            tracks.last().indexed = start.has_value();
        }
    }

    QList<CueTrack> tracks;

private:
    Cut m_common;
    QString m_file;
};

void readCueSheet(Source& source, Collector& collector) {
    checkEntryCount(source.text());
    CueSheet sheet;
    for (Lines lines(source.text()); lines.next();) {
        collector.step(lines.fraction());
        sheet.take(lines.text().toString(), lines.number());
    }
    QHash<QString, Duration> lengths;
    for (qsizetype at = 0; at < sheet.tracks.size(); ++at) {
        collector.step(1);
        Entry entry = sheet.tracks.at(at).entry;
        const CueTrack next = sheet.tracks.value(at + 1, {.indexed = true});
        const bool goesOn = at + 1 < sheet.tracks.size() && next.entry.cut.file == entry.cut.file;
        entry.cueOut = goesOn ? next.entry.cueIn : 0ms;
        if (!sheet.tracks.at(at).indexed || !next.indexed) {
            collector.skip(entry.line,
                           Text::tr("it, or the track after it, has no start like INDEX 01 03:30:00"));
        } else if (goesOn && entry.cueOut <= entry.cueIn) {
            collector.skip(entry.line, Text::tr("it ends before it starts"));
        } else {
            if (goesOn && !lengths.contains(entry.cut.file)) {
                Cut whole{.file = locate(entry.cut.file.trimmed(), collector.folder())};
                lengths.insert(entry.cut.file, completeFromFile(whole) ? 0ms : whole.duration);
            }
            entry.cut.duration = goesOn ? lengths.value(entry.cut.file) : 0ms;
            addEntry(std::move(entry), collector);
        }
    }
}

bool isCueSheet(Source& source) {
    static const QRegularExpression track(R"((?:^|[\r\n])[ \t]*TRACK +\d+ +AUDIO)",
                                          QRegularExpression::CaseInsensitiveOption);
    return source.start().toString().contains(track);
}

} // namespace

Reader cueSheetReader() {
    return {.format = {"cue", Text::tr("Cue sheet")}, .recognises = isCueSheet, .read = readCueSheet};
}

} // namespace hourblock::read
