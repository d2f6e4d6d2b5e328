#include "core/formats/read/media/media_file.h"
#include "core/formats/read/playlists/entry.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

constexpr QStringView kAnnotate = u"annotate:";

/// The first of `wanted` from `at` that is outside double quotes, or the text's end.
qsizetype findUnquoted(QStringView text, qsizetype at, QStringView wanted) {
    for (bool inQuotes = false; at < text.size(); ++at) {
        if (inQuotes && text[at] == u'\\') {
            ++at;
        } else if (text[at] == u'"') {
            inQuotes = !inQuotes;
        } else if (!inQuotes && wanted.contains(text[at])) {
            return at;
        }
    }
    return text.size();
}

QString unquoted(QStringView text) {
    static const QRegularExpression escape(R"(\\(["\\]))");
    text = text.trimmed();
    const bool inQuotes = text.size() >= 2 && text.startsWith(u'"') && text.endsWith(u'"');
    return inQuotes ? text.sliced(1, text.size() - 2).toString().replace(escape, "\\1") : text.toString();
}

/// `123 tvg-name="a, b",Artist - Title`
void takeInfo(QStringView info, const std::optional<QString>& artist, Entry& entry) {
    const qsizetype comma = findUnquoted(info, 0, u",");
    const QStringView head = info.first(comma).trimmed();
    const QStringView display = info.mid(comma + 1);
    entry.length = head.first(findUnquoted(head, 0, u" \t")).toString();
    if (!artist) {
        setDisplayText(entry.cut, display);
        return;
    }
    const QString lead = *artist + " - ";
    entry.cut.artist = *artist;
    entry.cut.title =
        display.sliced(!artist->isEmpty() && display.startsWith(lead) ? lead.size() : 0).toString();
}

/// Liquidsoap's `title="News",liq_cue_out="28.5":/audio/news.wav`
void takeAnnotated(QStringView line, Entry& entry) {
    const QStringView pairs = line.first(findUnquoted(line, 0, u":"));
    entry.cut.file = line.mid(pairs.size() + 1).toString();
    QHash<QString, QString> values;
    for (qsizetype at = 0; at < pairs.size();) {
        const QStringView pair = pairs.sliced(at, findUnquoted(pairs, at, u",") - at);
        const qsizetype equals = findUnquoted(pair, 0, u"=");
        values.insert(unquoted(pair.first(equals)), unquoted(pair.mid(equals + 1)));
        at += pair.size() + 1;
    }
    Cut& cut = entry.cut;
    cut.title = values.value("title", cut.title);
    cut.artist = values.value("artist", cut.artist);
    cut.advertiser = values.value("advertiser");
    cut.category = values.value("category", values.value("genre", cut.category));
    cut.cart = values.value("cart");
    entry.kind = values.contains("kind") ? kindOf(values["kind"]) : entry.kind;
    entry.length =
        values.value("duration", entry.length.isEmpty() ? values.value("liq_cue_out") : entry.length);
    entry.cueIn = secondsIn(values.value("liq_cue_in"));
    entry.cueOut = secondsIn(values.value("liq_cue_out"));
    entry.segue = secondsIn(values.value("liq_cross_start_next"));
    if (entry.segue == Duration::zero()) {
        const Duration end = entry.cueOut > Duration::zero() ? entry.cueOut : secondsIn(entry.length);
        entry.segue = end - secondsIn(values.value("liq_cross_duration"));
    }
}

/// VirtualDJ's `<artist>Ann</artist><title>Low Tide</title><songlength>210.5</songlength>`
void takeVirtualDj(QStringView tags, Entry& entry) {
    const auto take = [tags](const QString& name, QString& field) {
        const qsizetype open = tags.indexOf(QString(u'<' + name + u'>'));
        const QStringView rest = tags.mid(open + name.size() + 2);
        if (const qsizetype close = rest.indexOf(QString("</" + name)); open >= 0 && close > 0) {
            field = rest.first(close)
                        .toString()
                        .replace("&lt;", "<")
                        .replace("&gt;", ">")
                        .replace("&quot;", "\"")
                        .replace("&apos;", "'")
                        .replace("&amp;", "&");
        }
    };
    take("artist", entry.cut.artist);
    take("title", entry.cut.title);
    take("songlength", entry.length);
}

/// iTunes writes "Title - Artist". It also keeps each file as Artist/Album/01 Title, which gives that away.
bool hasTitleFirst(const Cut& cut) {
    if (cut.artist.isEmpty() || cut.title.isEmpty()) {
        return false;
    }
    const QList<QStringView> parts = QStringView(cut.file).split(cut.file.contains(u'\\') ? u'\\' : u'/');
    return parts.size() >= 3 && parts[parts.size() - 3].compare(cut.title, Qt::CaseInsensitive) == 0 &&
           parts.last().contains(cut.artist, Qt::CaseInsensitive) &&
           !parts.last().contains(cut.title, Qt::CaseInsensitive);
}

std::optional<QStringView> after(QStringView line, QStringView directive) {
    return line.startsWith(directive, Qt::CaseInsensitive) ? std::optional(line.sliced(directive.size()))
                                                           : std::nullopt;
}

std::optional<Kind> kindOfGroup(QStringView group) {
    const std::optional<Kind> kind = kindOf(group);
    return kind == Kind::Commercial && !namesCommercials(group) ? std::nullopt : kind;
}

/// The directives that stand before an entry's #EXTINF.
struct Preamble {
    std::optional<QString> artist;
    std::optional<Kind> kind;
    QStringView virtualDj;
};

void takeLocation(QStringView line, const Preamble& preamble, Entry& entry) {
    entry.cut.file = line.toString();
    // Other programs put them between the #EXTINF and the file.
    entry.kind = preamble.kind ? preamble.kind : entry.kind;
    entry.cut.artist = preamble.artist.value_or(entry.cut.artist);
    if (const auto annotated = after(line, kAnnotate)) {
        takeAnnotated(*annotated, entry);
    } else if (!preamble.virtualDj.isEmpty()) {
        takeVirtualDj(preamble.virtualDj, entry);
    } else if (hasTitleFirst(entry.cut)) {
        std::swap(entry.cut.title, entry.cut.artist);
    }
}

void readM3u(Source& source, Collector& collector) {
    checkEntryCount(source.text());
    Entry entry;
    Preamble preamble;
    const auto finishEntry = [&] {
        if (entry.line > 0) {
            addEntry(std::exchange(entry, {}), collector);
        }
    };
    for (Lines lines(source.text()); lines.next();) {
        collector.step(lines.fraction());
        const QStringView line = lines.text().trimmed();
        if (const auto info = after(line, u"#EXTINF:")) {
            finishEntry();
            entry.line = lines.number();
            entry.kind = preamble.kind;
            takeInfo(*info, std::exchange(preamble, {.virtualDj = preamble.virtualDj}).artist, entry);
        } else if (const auto tags = after(line, u"#EXTVDJ:")) {
            preamble.virtualDj = *tags;
        } else if (const auto artist = after(line, u"#EXTART:")) {
            preamble.artist = artist->trimmed().toString();
        } else if (const auto group = after(line, u"#EXTGRP:")) {
            preamble.kind = kindOfGroup(*group);
        } else if (const auto genre = after(line, u"#EXTGENRE:")) {
            entry.cut.category = genre->toString();
        } else if (const auto option = after(line, u"#EXTVLCOPT:")) {
            takeVlcOption(*option, entry);
        } else if (!line.isEmpty() && !line.startsWith(u'#')) {
            entry.line = entry.line > 0 ? entry.line : lines.number();
            takeLocation(line, std::exchange(preamble, {}), entry);
            finishEntry();
        }
    }
    finishEntry();
}

/// A list of nothing but files is a playlist too, whatever its name.
bool listsFiles(QStringView start) {
    static const QRegularExpression durationCell(R"((?:^|[,;\t])\s*[\d:.]+\s*[,;\t])");
    int files = 0;
    for (Lines lines(start); lines.next() && files < 5;) {
        const QString line = lines.text().trimmed().toString();
        if (line.isEmpty() || line.startsWith(u'#')) {
            continue;
        }
        if (!line.startsWith(kAnnotate) && (!isMediaName(line) || line.contains(durationCell))) {
            return false;
        }
        ++files;
    }
    return files > 0;
}

bool isM3u(Source& source) {
    const QStringView start = source.start();
    return start.startsWith(u"#EXTM3U", Qt::CaseInsensitive) || start.startsWith(u"#EXTVDJ:") ||
           (start.startsWith(u'#') && start.contains(u"#EXTINF:", Qt::CaseInsensitive)) ||
           source.suffix().startsWith(u"m3u") || listsFiles(start);
}

} // namespace

Reader m3uReader() {
    return {.format = {"m3u", Text::tr("M3U or Liquidsoap playlist")}, .recognises = isM3u, .read = readM3u};
}

} // namespace hourblock::read
