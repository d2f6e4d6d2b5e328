#include "core/formats/read/media/media_file.h"
#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/reader.h"
#include "core/model/text.h"

#include <QDirIterator>

namespace hourblock::read {
namespace {

/// Sorts "2 Song" before "10 Song" and a folder's files together, whatever the locale.
QString sortKey(const QString& path) {
    constexpr qsizetype kDigits = 12;
    QString key;
    QString digits;
    for (const QChar c : path.toCaseFolded() + u'/') {
        if (c.isDigit()) {
            digits += c;
            continue;
        }
        if (!digits.isEmpty()) {
            key += std::exchange(digits, {}).rightJustified(kDigits, u'0');
        }
        key += c == u'/' ? QChar(1) : c;
    }
    return key + path;
}

/// Hidden files are passed over, and links to folders are not followed, so there is no loop.
QStringList audioFilesBelow(const QString& folder, Collector& collector) {
    QMap<QString, QString> sorted;
    qsizetype others = 0;
    for (QDirIterator files(folder, QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        collector.step(0);
        if (const QString path = files.next(); isMediaName(path)) {
            sorted.insert(sortKey(path), path);
        } else {
            ++others;
        }
        if (sorted.size() + others > kMostRows) {
            refuse(Limit::Rows);
        }
    }
    if (sorted.isEmpty()) {
        throw Error(Text::tr("the folder holds no audio files"));
    }
    if (others > 0) {
        collector.note(counted(others, Text::tr("%1 file is not audio and was left out"),
                               Text::tr("%1 files are not audio and were left out")));
    }
    return sorted.values();
}

void readAudio(Source& source, Collector& collector) {
    const QFileInfo given(source.path());
    if (!given.isReadable()) {
        throw Error(given.exists() ? Text::tr("Permission denied") : Text::tr("No such file or directory"));
    }
    const QDir base(given.isDir() ? given.absoluteFilePath() : given.absolutePath());
    const QStringList paths =
        given.isDir() ? audioFilesBelow(base.path(), collector) : QStringList{given.absoluteFilePath()};
    for (qsizetype i = 0; i < paths.size(); ++i) {
        collector.step(static_cast<double>(i) / static_cast<double>(paths.size()));
        if (std::optional<Cut> cut = probeAudio(paths[i])) {
            collector.add(std::move(*cut));
        } else {
            collector.skip(
                0, Text::tr("“%1” is not audio with a readable length").arg(base.relativeFilePath(paths[i])));
        }
    }
}

} // namespace

Reader audioReader() {
    return {.format = {"audio", Text::tr("Audio files")},
            .recognises =
                [](Source& source) { return isMediaName(source.path()) || QFileInfo(source.path()).isDir(); },
            .read = readAudio};
}

} // namespace hourblock::read
