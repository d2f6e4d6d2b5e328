#include "core/formats/read/media/media_file.h"

#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QDir>
#include <QRegularExpression>

namespace hourblock::read {
namespace {

bool hasSuffix(const QString& path, const QStringList& suffixes) {
    const qsizetype dot = path.lastIndexOf(u'.');
    return dot > 0 && suffixes.contains(QStringView(path).sliced(dot + 1), Qt::CaseInsensitive);
}

/// A URL, or a share that Windows would go to the network for.
bool isRemote(const QString& location) {
    return location.contains(u"://") || location.startsWith(u"//") || location.startsWith(u"\\\\");
}

QString percentDecoded(const QString& text) {
    const QByteArray bytes = QByteArray::fromPercentEncoding(text.toUtf8());
    return bytes.isValidUtf8() ? QString::fromUtf8(bytes) : QString::fromLatin1(bytes);
}

/// Every percent sign starts an escape, so it is not the one in "100% Hits".
bool isPercentEncoded(const QString& text) {
    static const QRegularExpression escape("%[0-9A-Fa-f]{2}");
    return text.contains(u'%') && text.count(u'%') == text.count(escape);
}

QString withoutFileScheme(const QString& location) {
    static const QRegularExpression scheme(R"(^file:(?://(?:localhost)?(?=/|[A-Za-z]:))?(?:/(?=[A-Za-z]:))?)",
                                           QRegularExpression::CaseInsensitiveOption);
    return location.startsWith(u"file:", Qt::CaseInsensitive) ? QString(location).remove(scheme) : location;
}

template <typename Value>
void fillUnset(Value& value, const Value& more, auto... fields) {
    const Value unset;
    ((value.*fields = value.*fields == unset.*fields ? more.*fields : value.*fields), ...);
}

void completeDetails(CutDetails& details, const CutDetails& more) {
    // Cues only make sense together.
    if (details.cueIn == Duration::zero() && !details.cueOut && !details.segue) {
        fillUnset(details, more, &CutDetails::cueIn, &CutDetails::cueOut, &CutDetails::segue);
    }
    if (!details.unbreakable) {
        fillUnset(details, more, &CutDetails::breaks);
    }
    fillUnset(details, more, &CutDetails::series, &CutDetails::season, &CutDetails::episode,
              &CutDetails::album, &CutDetails::label, &CutDetails::isrc);
}

} // namespace

bool isAudioName(const QString& path) {
    static const QStringList suffixes{"mp3", "mp2", "wav", "flac", "ogg",  "oga",  "opus", "spx", "m4a",
                                      "m4b", "mp4", "m4v", "aac",  "aif",  "aiff", "wma",  "wv",  "ape",
                                      "mpc", "mka", "ac3", "aifc", "rf64", "bwf",  "w64"};
    return hasSuffix(path, suffixes);
}

bool isMediaName(const QString& path) {
    static const QStringList video{"mkv",  "mov", "avi",  "mxf", "mpg", "mpeg", "ts",
                                   "webm", "wmv", "m2ts", "mts", "vob", "flv",  "ogv"};
    return isAudioName(path) || hasSuffix(path, video);
}

Findings probeMedia(const QString& path, const Pulse& pulse) {
    if (!QFileInfo(path).isFile()) {
        return {};
    }
    Findings found;
    readCartChunk(path, found);
    // TagLib would take the sound inside these for an MP3.
    if (isAudioName(path) ? !hasSuffix(path, {"aac", "ac3", "mka"}) : !isMediaName(path)) {
        readTaggedAudio(path, found);
    }
    if (found.length == Duration::zero()) {
        readContainer(path, found, pulse);
    }
    return found;
}

QString locate(const QString& location, const QString& folder) {
    QString literal = withoutFileScheme(location);
    if (literal.isEmpty() || literal.contains(u"://")) {
        return literal;
    }
    QString decoded = isPercentEncoded(literal) ? percentDecoded(literal) : literal;
    if (isRemote(decoded)) {
        return decoded;
    }
    QStringList spellings{decoded, literal, QString(decoded).replace(u'\\', u'/')};
    spellings.removeDuplicates();
    if (spellings.size() == 1 && QDir::isAbsolutePath(decoded)) {
        return decoded; // Asking the disk would change nothing, and a library has many files.
    }
    for (const QString& spelling : spellings) {
        if (const QFileInfo found(QDir(folder), spelling); !isRemote(spelling) && found.isFile()) {
            return found.absoluteFilePath();
        }
    }
    return decoded;
}

std::optional<QString> completeFromFile(Cut& cut) {
    if (cut.file.isEmpty()) {
        return Text::tr("no duration is given");
    }
    if (isRemote(cut.file)) {
        return Text::tr("no duration is given, and %1 is on a network").arg(quoted(cut.file));
    }
    // locate() has made absolute whatever it found.
    if (const QFileInfo file(cut.file); file.isRelative() || !file.exists()) {
        return Text::tr("no duration is given, and the file %1 is not there").arg(quoted(cut.file));
    }
    const std::optional<Cut> probed = cutOf(probeMedia(cut.file), cut.file);
    if (!probed) {
        return Text::tr("no duration is given, and %1 is not readable audio or video").arg(quoted(cut.file));
    }
    cut.duration = probed->duration;
    fillUnset(cut, *probed, &Cut::title, &Cut::artist, &Cut::advertiser, &Cut::category, &Cut::cart);
    if (probed->details != Shared<CutDetails>()) {
        completeDetails(cut.details.edit(), *probed->details);
    }
    return std::nullopt;
}

} // namespace hourblock::read
