#include "core/formats/read/media/findings.h"
#include "core/model/text.h"

#include <QFileInfo>
#include <QtEndian>

namespace hourblock::read {
namespace {

constexpr qint64 kTellingBytes = 4096;

bool isAllText(const QByteArray& head) {
    return std::ranges::all_of(head, [](char c) { return uchar(c) >= ' ' || QChar::isSpace(uchar(c)); });
}

/// An MP4 is a row of boxes, and the one that says where everything is comes last as a rule.
bool lacksMp4Index(QFile& file) {
    constexpr int kMostBoxes = 64;
    qint64 at = 0;
    for (int box = 0; box < kMostBoxes && at < file.size() && file.seek(at); ++box) {
        const QByteArray head = file.read(16).leftJustified(16, '\0');
        const quint32 stated = qFromBigEndian<quint32>(head.constData());
        const qint64 size = stated == 1 ? qFromBigEndian<qint64>(head.constData() + 8) : stated;
        if (size < 8 || size > file.size() - at) {
            return true;
        }
        if (head.mid(4, 4) == "moov") {
            return false;
        }
        at += size;
    }
    return true;
}

QString formatStartedBy(const QByteArray& head) {
    for (const auto& [mark, name] :
         {std::pair("RIFF", "WAV or AVI"), std::pair("RF64", "WAV"), std::pair("FORM", "AIFF"),
          std::pair("fLaC", "FLAC"), std::pair("OggS", "Ogg"), std::pair("ID3", "MP3"),
          std::pair("\x1A\x45\xDF\xA3", "Matroska")}) {
        if (head.startsWith(mark)) {
            return name;
        }
    }
    return head.mid(4, 4) == "ftyp" ? "MP4" : QString();
}

QString faultInContent(QFile& file, const QByteArray& head) {
    const QString format = formatStartedBy(head);
    if (format == u"MP4" && lacksMp4Index(file)) {
        return Text::tr("is damaged: its index is missing, as when a copy or a recording is cut off");
    }
    if (!format.isEmpty()) {
        return Text::tr("is damaged: it starts as %1, but holds nothing that plays").arg(format);
    }
    if (head.count('\0') == head.size()) {
        return Text::tr("is damaged: it starts with nothing but zeros, as when a copy is not finished");
    }
    if (isAllText(head)) {
        return head.toLower().contains("<html") ? Text::tr("is a web page, not audio or video")
                                                : Text::tr("is text, not audio or video");
    }
    return Text::tr("is damaged, or is not audio or video in a known format");
}

} // namespace

bool holdsText(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) && isAllText(file.read(kTellingBytes));
}

QString whyUnreadable(const QString& path) {
    if (const QFileInfo about(path); !about.isFile()) {
        if (about.exists()) {
            return Text::tr("is not an ordinary file");
        }
        if (about.isSymLink()) {
            return Text::tr("is a link to a file that is not there");
        }
    }
    QFile file(path);
    if (!file.open(QIODevice::ReadOnly)) {
        return Text::tr("cannot be opened: %1").arg(file.errorString().toLower());
    }
    const QByteArray head = file.read(kTellingBytes);
    if (file.error() != QFile::NoError) {
        return Text::tr("cannot be read: %1").arg(file.errorString().toLower());
    }
    return head.isEmpty() ? Text::tr("is empty") : faultInContent(file, head);
}

} // namespace hourblock::read
