#include "core/formats/read/media/media_file.h"

#include "core/formats/read/values/words.h"
#include "core/model/origins.h"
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

} // namespace

bool isAudioName(const QString& path) {
    static const QStringList suffixes{"mp3", "mp2", "wav", "flac", "ogg",  "oga",  "opus", "spx", "m4a",
                                      "m4b", "mp4", "m4v", "aac",  "aif",  "aiff", "wma",  "wv",  "ape",
                                      "mpc", "mka", "ac3", "aifc", "rf64", "bwf",  "w64"};
    return hasSuffix(path, suffixes);
}

bool isVideoName(const QString& path) {
    static const QStringList suffixes{"mkv", "mov",  "avi", "mxf", "mpg", "mpeg", "ts",  "webm",
                                      "wmv", "m2ts", "mts", "vob", "flv", "ogv",  "mp4", "m4v"};
    return hasSuffix(path, suffixes);
}

bool isMediaName(const QString& path) {
    return isAudioName(path) || isVideoName(path);
}

Findings probeMedia(const QString& path, const Pulse& pulse) {
    if (!QFileInfo(path).isFile()) {
        return {.problem = whyUnreadable(path)};
    }
    Findings found;
    readCartChunk(path, found);
    // TagLib would take the sound inside these for an MP3.
    if (isAudioName(path) ? !hasSuffix(path, {"aac", "ac3", "mka"}) : !isMediaName(path)) {
        readTaggedAudio(path, found);
    }
    if (hasSuffix(path, {"ogg", "oga", "opus", "spx"})) {
        readOggChain(path, found, pulse);
    }
    if (found.length == Duration::zero()) {
        readFlacFrames(path, found);
    }
    if (found.length == Duration::zero() && !holdsText(path)) {
        readContainer(path, found, pulse);
    }
    if (found.length == Duration::zero()) {
        found.problem = whyUnreadable(path);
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
    const Findings found = probeMedia(cut.file);
    const std::optional<Cut> probed = cutOf(found, cut.file);
    if (!probed) {
        return Text::tr("no duration is given, and %1 %2").arg(quoted(cut.file), found.problem);
    }
    cut.duration = probed->duration;
    for (const Aspect aspect : aspects()) {
        if (!hasValue(cut, aspect) && hasValue(*probed, aspect)) {
            copyValue(cut, *probed, aspect);
            setOrigin(cut, aspect, Origin::Tag);
        }
    }
    return std::nullopt;
}

void disownChanged(Cut& cut, const Cut& tagged) {
    for (const Aspect aspect : aspects()) {
        if (!haveSameValue(cut, tagged, aspect)) {
            setOrigin(cut, aspect, Origin::Unknown);
        }
    }
}

} // namespace hourblock::read
