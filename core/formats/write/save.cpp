#include "core/formats/write/save.h"

#include "core/model/error.h"
#include "core/model/text.h"

#include <QDir>
#include <QDirIterator>
#include <QSaveFile>
#include <QUuid>

#include <filesystem>

namespace hourblock {
namespace {

namespace fs = std::filesystem;

const QString kStagedPrefix = QStringLiteral(".hourblock-staged-");

[[noreturn]] void fail(const QString& path, const QString& cause) {
    throw Error(Text::tr("Cannot write %1: %2").arg(path, cause));
}

fs::path native(const QString& path) {
    return QFileInfo(path).filesystemFilePath();
}

bool isStation(const QString& path) {
    static constexpr QByteArrayView kDatabase("SQLite format 3");
    QFile file(path);
    return path.endsWith(u".hourblock", Qt::CaseInsensitive) ||
           (QFileInfo(path).isFile() && file.open(QIODevice::ReadOnly) &&
            file.read(kDatabase.size()) == kDatabase);
}

/// Unbuffered, because QSaveFile::commit() overlooks a failure of its last buffer. Only the write after a
/// short one says why it was short.
bool writeAll(QFileDevice& file, QByteArrayView bytes) {
    if (!file.open(QIODevice::WriteOnly | QIODevice::Unbuffered)) {
        return false;
    }
    while (!bytes.isEmpty()) {
        const qint64 written = file.write(bytes.data(), bytes.size());
        if (written <= 0) {
            return false;
        }
        bytes = bytes.sliced(written);
    }
    return true;
}

/// Files that wait under hidden names beside their places. Unless commit() succeeds, nothing stays changed.
class Staging {
public:
    Staging() = default;
    Staging(const Staging&) = delete;
    Staging& operator=(const Staging&) = delete;

    ~Staging() {
        for (const Entry& entry : std::as_const(m_entries)) {
            QFile::remove(entry.fresh);
            QFile::remove(entry.old);
        }
        for (const QString& folder : std::as_const(m_madeFolders)) {
            QDir().rmdir(folder);
        }
    }

    void add(const NamedBytes& file) {
        requireReplaceable(file.path);
        const QFileInfo info(file.path);
        makeFolder(info.absolutePath());
        const QFileInfo place(info.exists() ? info.canonicalFilePath() : info.absoluteFilePath());
        const QString hidden =
            place.dir().filePath(kStagedPrefix + QUuid::createUuid().toString(QUuid::Id128));
        const Entry entry{place.filePath(), hidden + ".new", hidden + ".old", place.exists()};
        m_entries.append(entry);

        QSaveFile fresh(entry.fresh);
        if (!writeAll(fresh, file.bytes) || !fresh.commit()) {
            fail(file.path, fresh.errorString());
        }
        if (entry.replaces) {
            QFile::setPermissions(entry.fresh, place.permissions());
            if (QFile old(entry.path); !old.copy(entry.old)) {
                fail(file.path, old.errorString());
            }
        }
    }

    void commit() {
        for (qsizetype at = 0; at < m_entries.size(); ++at) {
            std::error_code error;
            fs::rename(native(m_entries[at].fresh), native(m_entries[at].path), error);
            if (error) {
                putBack(at);
                fail(m_entries[at].path, QString::fromStdString(error.message()));
            }
        }
        m_madeFolders.clear();
    }

private:
    struct Entry {
        QString path;
        QString fresh;
        QString old; ///< A copy of the file that it replaces.
        bool replaces = false;
    };

    void makeFolder(const QString& folder) {
        const QFileInfo info(folder);
        if (info.isDir()) {
            return;
        }
        if (info.exists()) {
            fail(folder, Text::tr("it is a file, and this format needs a folder"));
        }
        if (info.absolutePath() != folder) {
            makeFolder(info.absolutePath());
        }
        if (std::error_code error; !fs::create_directory(native(folder), error)) {
            fail(folder, QString::fromStdString(error.message()));
        }
        m_madeFolders.prepend(folder);
    }

    void putBack(qsizetype count) const {
        for (const Entry& entry : m_entries.first(count)) {
            if (std::error_code ignored; entry.replaces) {
                fs::rename(native(entry.old), native(entry.path), ignored);
            } else {
                QFile::remove(entry.path);
            }
        }
    }

    QList<Entry> m_entries;
    QStringList m_madeFolders; ///< The deepest first.
};

} // namespace

void requireReplaceable(const QString& path) {
    const QFileInfo old(path);
    if (isStation(path)) {
        fail(path, Text::tr("an export never takes the place of a station file"));
    }
    if (old.isDir() || path.endsWith(u'/')) {
        fail(path, Text::tr("it is a folder, and this format is one file"));
    }
    // Also for root, whom the system would let.
    const bool marked =
        !old.permissions().testAnyFlags(QFile::WriteOwner | QFile::WriteGroup | QFile::WriteOther);
    if (old.exists() && (marked || !old.isWritable())) {
        fail(path, Text::tr("it is read-only"));
    }
}

void saveFile(const QString& path, const QByteArray& bytes) {
    requireReplaceable(path);
    if (const QFileInfo old(path); old.exists() && !old.isFile()) {
        // A pipe or a device is written to, never replaced.
        if (QFile stream(path); !writeAll(stream, bytes)) {
            fail(path, stream.errorString());
        }
    } else if (QSaveFile file(path); !writeAll(file, bytes) || !file.commit()) {
        fail(path, file.errorString());
    }
}

bool removeLeftovers(const QString& folder) {
    bool removed = false;
    QDirIterator leftovers(folder, {kStagedPrefix + u'*'}, QDir::Files | QDir::Hidden,
                           QDirIterator::Subdirectories);
    while (leftovers.hasNext()) {
        removed = QFile::remove(leftovers.next()) || removed;
    }
    return removed;
}

void saveFiles(const QString& folder, const QList<NamedBytes>& files) {
    Staging staging;
    for (const NamedBytes& file : files) {
        staging.add({QDir(folder).filePath(file.path), file.bytes});
    }
    staging.commit();
}

} // namespace hourblock
