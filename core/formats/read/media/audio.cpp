#include "core/formats/read/media/media_file.h"
#include "core/formats/read/media/names.h"
#include "core/formats/read/media/scan.h"
#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/reader.h"
#include "core/model/text.h"

#include <QDir>

#include <filesystem>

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

/// Hidden files are passed over, and links to folders are not followed, so there is no loop. Qt's own walk
/// drops a name that is not UTF-8 without a word.
class FolderWalk {
public:
    FolderWalk(const QDir& base, Collector& collector) : m_base(base), m_collector(collector) {}

    QStringList mediaFiles() {
        for (m_folders = {m_base.filesystemPath()}; !m_folders.empty();) {
            const std::filesystem::path folder = std::move(m_folders.back());
            m_folders.pop_back();
            std::error_code error;
            for (std::filesystem::directory_iterator entry(folder, error), end; !error && entry != end;
                 entry.increment(error)) {
                take(*entry);
            }
            if (error) {
                skip(QFileInfo(folder).filePath(),
                     Text::tr("cannot be read: %1").arg(QString::fromStdString(error.message())));
            }
        }
        for (const QString& reason : std::as_const(m_skipped)) {
            m_collector.skip(0, reason);
        }
        if (m_sorted.isEmpty() && m_skipped.isEmpty()) {
            throw Error(Text::tr("the folder holds no audio files"));
        }
        if (m_others > 0) {
            m_collector.note(counted(m_others, Text::tr("%1 file is not audio and was left out"),
                                     Text::tr("%1 files are not audio and were left out")));
        }
        return m_sorted.values();
    }

private:
    void take(const std::filesystem::directory_entry& entry) {
        m_collector.step(0);
        const QFileInfo named(entry.path());
        const QString path = named.filePath();
        std::error_code ignored;
        if (named.fileName().startsWith(u'.')) {
            return;
        }
        if (entry.is_directory(ignored)) {
            if (!entry.is_symlink(ignored)) {
                m_folders.push_back(entry.path());
            }
        } else if (!isMediaName(path)) {
            ++m_others;
        } else if (named.filesystemFilePath() != entry.path()) {
            skip(path, Text::tr("has a path that is not UTF-8, which no playlist could hold; rename it"));
        } else {
            m_sorted.insert(sortKey(path), path);
        }
        if (m_sorted.size() + m_skipped.size() + m_others > kMostRows) {
            refuse(Limit::Rows);
        }
    }

    void skip(const QString& path, const QString& why) {
        m_skipped.insert(sortKey(path), QString("“%1” %2").arg(m_base.relativeFilePath(path), why));
    }

    const QDir& m_base;
    Collector& m_collector;
    std::vector<std::filesystem::path> m_folders;
    QMap<QString, QString> m_sorted;
    QMultiMap<QString, QString> m_skipped;
    qsizetype m_others = 0;
};

void readAudio(Source& source, Collector& collector) {
    const QFileInfo given(source.path());
    if (!given.isReadable()) {
        throw Error(given.exists() ? Text::tr("Permission denied") : Text::tr("No such file or directory"));
    }
    const QDir base(given.isDir() ? given.absoluteFilePath() : given.absolutePath());
    const QStringList paths =
        given.isDir() ? FolderWalk(base, collector).mediaFiles() : QStringList{given.absoluteFilePath()};
    Scan scan = scanMedia(paths, given.isDir() ? scanMemoryOf(base.path()) : QString(),
                          [&](double fraction) { collector.progress().at(fraction); });
    QList<Cut> cuts;
    for (qsizetype at = 0; at < paths.size(); ++at) {
        if (std::optional<Cut>& cut = scan.cuts[at]) {
            cuts.append(std::move(*cut));
        } else {
            collector.skip(0, Text::tr("“%1” is not audio or video with a readable length")
                                  .arg(base.relativeFilePath(paths[at])));
        }
    }
    for (const QString& guess : takeNames(cuts, base.path())) {
        collector.note(guess);
    }
    for (Cut& cut : cuts) {
        collector.add(std::move(cut));
    }
}

} // namespace

Reader audioReader() {
    return {.format = {"audio", Text::tr("Audio and video files")},
            .recognises =
                [](Source& source) { return isMediaName(source.path()) || QFileInfo(source.path()).isDir(); },
            .read = readAudio};
}

} // namespace hourblock::read
