#include "core/formats/read/media/folder_walk.h"

#include "core/formats/read/media/media_file.h"
#include "core/formats/read/source/limits.h"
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

/// Qt's own walk drops a name that is not UTF-8 without a word.
class FolderWalk {
public:
    FolderWalk(const QString& base, const Progress& progress) : m_base(base), m_progress(progress) {}

    FolderContents run() {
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
        return {m_sorted.values(), m_skipped.values(), m_others};
    }

private:
    void take(const std::filesystem::directory_entry& entry) {
        m_progress.at(0);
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

    const QDir m_base;
    const Progress& m_progress;
    std::vector<std::filesystem::path> m_folders;
    QMap<QString, QString> m_sorted;
    QMultiMap<QString, QString> m_skipped;
    qsizetype m_others = 0;
};

} // namespace

FolderContents walkFolder(const QString& folder, const Progress& progress) {
    return FolderWalk(folder, progress).run();
}

} // namespace hourblock::read
