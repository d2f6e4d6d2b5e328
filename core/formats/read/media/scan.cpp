#include "core/formats/read/media/scan.h"

#include "core/formats/read/media/media_file.h"
#include "core/formats/read/media/unfinished.h"
#include "core/model/progress.h"
#include "core/model/text.h"

#include <QCryptographicHash>
#include <QDataStream>
#include <QDir>
#include <QSaveFile>
#include <QStandardPaths>

#include <future>
#include <thread>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

/// Raise it when a file would be read differently.
constexpr qint32 kMemoryVersion = 2;

/// Findings by their file's stamp.
using Memory = QHash<QByteArray, QByteArray>;

QByteArray stampOf(const QString& path, const FileMark& glance) {
    return QByteArray::number(glance.size) + ' ' +
           QByteArray::number(glance.changed.time_since_epoch().count()) + ' ' + path.toUtf8();
}

QByteArray packed(const Findings& found, quint64 digest) {
    QList<qint64> chapters;
    for (const Duration start : found.chapters) {
        chapters.append(start.count());
    }
    QByteArray bytes;
    QDataStream(&bytes, QIODevice::WriteOnly)
        << digest << qint64(found.length.count()) << found.tags << chapters << found.problem;
    return bytes;
}

std::pair<Findings, quint64> unpacked(const QByteArray& bytes) {
    Findings found;
    quint64 digest = 0;
    qint64 length = 0;
    QList<qint64> chapters;
    QDataStream(bytes) >> digest >> length >> found.tags >> chapters >> found.problem;
    found.length = Duration(length);
    for (const qint64 start : std::as_const(chapters)) {
        found.chapters.append(Duration(start));
    }
    return {found, digest};
}

QByteArray sealOf(const QByteArray& bytes) {
    return QByteArray::number(kMemoryVersion) + QCryptographicHash::hash(bytes, QCryptographicHash::Sha1);
}

Memory recall(const QString& path) {
    Memory memory;
    if (QFile file(path); !path.isEmpty() && file.open(QIODevice::ReadOnly)) {
        const QByteArray seal = file.read(sealOf({}).size());
        if (const QByteArray bytes = file.readAll(); seal == sealOf(bytes)) {
            QDataStream in(bytes);
            in >> memory;
        }
    }
    return memory;
}

QByteArray contentKey(const QByteArray& stamp, quint64 digest) {
    return stamp.first(stamp.indexOf(' ', stamp.indexOf(' ') + 1) + 1) + QByteArray::number(digest);
}

/// What the latest scans of other folders found, by content: a folder without a memory may only be renamed.
Memory recallOthers(const QString& path) {
    constexpr qsizetype kMostFolders = 8;
    Memory byContent;
    for (const QFileInfo& other :
         QFileInfo(path).dir().entryInfoList({"scan-*"}, QDir::Files, QDir::Time).mid(0, kMostFolders)) {
        const Memory memory = recall(other.filePath());
        for (const auto [stamp, findings] : memory.asKeyValueRange()) {
            quint64 digest = 0;
            QDataStream(findings) >> digest;
            byContent.insert(contentKey(stamp, digest), findings);
        }
    }
    return byContent;
}

void remember(const QString& path, const Memory& memory) {
    QByteArray bytes;
    QDataStream out(&bytes, QIODevice::WriteOnly);
    out << memory;
    if (QSaveFile file(path);
        !path.isEmpty() && QDir().mkpath(QFileInfo(path).path()) && file.open(QIODevice::WriteOnly)) {
        file.write(sealOf(bytes) + bytes);
        file.commit();
    }
}

class Scanner {
public:
    Scanner(const QStringList& paths, const QString& memory)
        : m_paths(paths), m_known(recall(memory)),
          m_knownElsewhere(m_known.isEmpty() && !memory.isEmpty() ? recallOthers(memory) : Memory()),
          m_files(paths.size()) {}

    void run(const std::function<void(double)>& report) {
        // More than the cores of a small machine, since they mostly wait for the disk.
        constexpr qsizetype kWorkers = 4;
        std::vector<std::future<void>> workers;
        const auto stop = qScopeGuard([this] { m_stopped = true; });
        while (std::ssize(workers) < std::min(kWorkers, m_paths.size())) {
            workers.push_back(std::async(std::launch::async, [this] { work(); }));
        }
        for (std::future<void>& worker : workers) {
            do {
                report(double(m_done) / double(m_paths.size()));
            } while (worker.wait_for(50ms) != std::future_status::ready);
            worker.get();
        }
    }

    bool isAllKnown() const { return m_opened == 0 && m_known.size() == m_paths.size(); }

    /// Files that were not reached keep what was known of them.
    Memory memory() const {
        Memory memory = m_done < m_paths.size() ? m_known : Memory();
        for (const File& file : m_files) {
            if (file.cut) {
                memory.insert(file.stamp, file.findings);
            }
        }
        return memory;
    }

    Scan take() {
        Scan scan{.opened = m_opened};
        for (File& file : m_files) {
            if (file.cut) {
                scan.cuts.append(std::move(*file.cut));
            } else {
                scan.unread.append(std::move(file.unread));
            }
        }
        return scan;
    }

private:
    struct File {
        QByteArray stamp;
        QByteArray findings;
        std::optional<Cut> cut;
        Unread unread;
    };

    void work() {
        const Pulse pulse = [this] {
            if (m_stopped) {
                throw Cancelled();
            }
        };
        for (qsizetype at = m_next++; at < m_paths.size(); at = m_next++, ++m_done) {
            pulse();
            m_files[at] = readFile(m_paths[at], pulse);
        }
    }

    File readFile(const QString& path, const Pulse& pulse) {
        const std::optional<FileMark> glance = glanceAt(path);
        if (!glance) {
            return {.unread = {path, Text::tr("is not there")}};
        }
        File file{stampOf(path, *glance)};
        file.findings = m_known.value(file.stamp);
        if (file.findings.isEmpty()) {
            const quint64 digest = digestOfFile(path);
            file.findings = m_knownElsewhere.value(contentKey(file.stamp, digest));
            file.findings = file.findings.isEmpty() ? packed(probeMedia(path, pulse), digest) : file.findings;
            ++m_opened;
            if (isUnfinished(path, *glance)) {
                return {
                    .unread = {path, Text::tr("is still being written, and is left for later"), {}, true}};
            }
        }
        const auto [found, digest] = unpacked(file.findings);
        const FileMark mark{glance->size, digest, glance->changed};
        file.cut = cutOf(found, path);
        if (file.cut) {
            file.cut->source.edit().mark = mark;
        } else {
            file.unread = {path,
                           found.problem.isEmpty() ? Text::tr("is not audio or video with a readable length")
                                                   : found.problem,
                           mark};
        }
        return file;
    }

    const QStringList& m_paths;
    const Memory m_known;
    const Memory m_knownElsewhere;
    std::vector<File> m_files;
    std::atomic<qsizetype> m_next = 0;
    std::atomic<qsizetype> m_done = 0;
    std::atomic<qsizetype> m_opened = 0;
    std::atomic<bool> m_stopped = false;
};

} // namespace

QString scanMemoryOf(const QString& folder) {
    const QByteArray name = QCryptographicHash::hash(folder.toUtf8(), QCryptographicHash::Sha1).toHex();
    return QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation) + "/hourblock/scan-" + name;
}

Scan scanMedia(const QStringList& paths, const QString& memory,
               const std::function<void(double fraction)>& report) {
    Scanner scanner(paths, memory);
    try {
        scanner.run(report);
    } catch (const Cancelled&) {
        remember(memory, scanner.memory());
        throw;
    }
    if (!scanner.isAllKnown()) {
        remember(memory, scanner.memory());
    }
    return scanner.take();
}

} // namespace hourblock::read
