#include "core/formats/read/merge/follow_files.h"

#include "core/formats/read/media/folder_walk.h"
#include "core/formats/read/media/names.h"
#include "core/formats/read/media/scan.h"
#include "core/formats/read/merge/folder_habits.h"
#include "core/formats/read/merge/lost_files.h"
#include "core/formats/read/merge/moved_files.h"
#include "core/formats/read/reading.h"
#include "core/formats/read/sound/analysis.h"
#include "core/model/asked_cut.h"
#include "core/model/cut_update.h"
#include "core/model/error.h"
#include "core/model/library_changes.h"
#include "core/model/origins.h"
#include "core/model/text.h"
#include "core/model/timeline.h"

#include <QDir>

namespace hourblock {
namespace {

/// A table of 150,000 songs is not opened file by file. A wrong length of these costs money or a bulletin.
bool isReadAtOnce(const Cut& cut) {
    return cut.kind == Kind::Commercial || cut.details->reserved;
}

struct Readings {
    QList<Cut> cuts;
    QHash<QString, read::Unread> unread; ///< By path.

    /// `folder` was imported and holds them, or is empty.
    void add(const QStringList& paths, const QString& folder, const Progress& progress) {
        read::Scan scan = read::scanMedia(paths, {}, [&](double fraction) { progress.at(fraction); });
        for (Cut& cut : scan.cuts) {
            cut.source.edit().folderLength = static_cast<int>(folder.size());
        }
        read::takeNames(scan.cuts, folder);
        cuts += scan.cuts;
        for (const read::Unread& file : std::as_const(scan.unread)) {
            unread.insert(file.path, file);
        }
    }
};

/// The tracks of a cue sheet take the file's length, and not its tags.
Cut rereadCut(const Cut& old, Cut read) {
    read.source.edit().folderLength = old.source->folderLength;
    for (const Aspect aspect : old.source->folderLength > 0 ? std::span<const Aspect>() : aspects()) {
        // A table's cut stays what the table made it, wherever its file lies.
        if (originOf(read, aspect) == Origin::Name && aspect != Aspect::Title) {
            copyValue(read, {}, aspect);
            setOrigin(read, aspect, Origin::Unknown);
        }
    }
    if (old.source->length == Duration::zero()) {
        // Nor do the dates in a file end an order that was booked without them.
        copyValue(read, {}, Aspect::Booking);
        setOrigin(read, Aspect::Booking, Origin::Unknown);
    }
    return updatedCut(old, read);
}

class Follower {
public:
    Follower(QList<Cut>& library, const Progress& progress) : m_library(library), m_progress(progress) {}

    QStringList run() {
        glanceAtAll();
        for (const auto [folder, paths] : std::as_const(m_toRead).asKeyValueRange()) {
            m_read.add(paths, folder, m_progress);
        }
        if (m_hasNewlyLost) {
            readStrangers();
        }
        relinkMovedFiles(m_library, pointersTo(m_read.cuts));
        takeReadings();
        m_warnings += markLostFiles(m_library, m_absent);
        m_warnings += measureCuts(m_library, awaitsMeasuring, m_progress);
        m_warnings.removeDuplicates();
        return m_warnings;
    }

private:
    void glanceAtAll() {
        QSet<QString> absentFolders;
        QSet<QString> wanted;
        for (qsizetype index = 0; index < m_library.size(); ++index) {
            m_progress.at(0);
            const Cut& cut = m_library.at(index);
            if (!QDir::isAbsolutePath(cut.file) || cut.file.startsWith(u"//")) {
                continue;
            }
            const QString folder = cut.file.left(cut.file.lastIndexOf(u'/'));
            const std::optional<FileMark> glance =
                absentFolders.contains(folder) ? std::nullopt : glanceAt(cut.file);
            if (!glance) {
                if (!absentFolders.contains(folder) && !QFileInfo::exists(folder)) {
                    absentFolders.insert(folder);
                }
                m_absent.insert(cut.file);
                m_hasNewlyLost = m_hasNewlyLost || (cut.source->mark.isKnown() && !cut.source->gone);
            } else if (!needsReading(cut, *glance)) {
                noteGlance(index, *glance);
            } else if (!wanted.contains(cut.file)) {
                wanted.insert(cut.file);
                m_toRead[folderOf(cut)] << cut.file;
            }
        }
    }

    static bool needsReading(const Cut& cut, const FileMark& glance) {
        const CutSource& source = *cut.source;
        return source.gone || differsFrom(source.mark, glance, cut.file) ||
               (source.mark.digest == 0 && (isReadAtOnce(cut) || source.length > Duration::zero()));
    }

    void noteGlance(qsizetype index, FileMark glance) {
        glance.digest = m_library.at(index).source->mark.digest;
        if (glance != m_library.at(index).source->mark) {
            m_library[index].source.edit().mark = glance;
        }
    }

    /// The files in the imported folders that no cut has.
    void readStrangers() {
        QSet<QString> known;
        for (const Cut& cut : std::as_const(m_library)) {
            known.insert(cut.file);
        }
        for (const QString& folder : importedFolders(m_library)) {
            QStringList paths = read::walkFolder(folder, m_progress).media;
            paths.removeIf([&](const QString& path) { return known.contains(path); });
            m_read.add(paths, folder, m_progress);
        }
    }

    void takeReadings() {
        QHash<QString, const Cut*> byPath;
        for (const Cut& cut : std::as_const(m_read.cuts)) {
            byPath.insert(cut.file, &cut);
        }
        for (qsizetype index = 0; index < m_library.size(); ++index) {
            const Cut old = byPath.isEmpty() && m_read.unread.isEmpty() ? Cut() : m_library.at(index);
            if (const Cut* read = byPath.value(old.file)) {
                m_library[index] = rereadCut(old, *read);
            } else if (const auto file = m_read.unread.constFind(old.file); file != m_read.unread.cend()) {
                takeUnread(index, *file);
            }
        }
    }

    /// A table may name a kind of file that only its playout can read, so that cut is still planned.
    void takeUnread(qsizetype index, const read::Unread& file) {
        CutSource source = *m_library.at(index).source;
        if (!source.gone) {
            m_warnings
                << Text::tr("The file of “%1” %2: %3").arg(m_library.at(index).title, file.cause, file.path);
        }
        if (file.unfinished) {
            return;
        }
        source.gone = source.length > Duration::zero();
        source.mark = source.gone ? source.mark : file.mark;
        if (source != *m_library.at(index).source) {
            m_library[index].source = source;
        }
    }

    QList<Cut>& m_library;
    const Progress& m_progress;
    QMap<QString, QStringList> m_toRead; ///< By the folder that was imported.
    QSet<QString> m_absent;
    bool m_hasNewlyLost = false;
    Readings m_read;
    QStringList m_warnings;
};

} // namespace

QStringList followFiles(Station& station, const Progress& progress) {
    QList<Cut> library = station.library;
    QStringList warnings = Follower(library, progress).run();
    const QList<Cut> before = std::exchange(station.library, library);
    keepNamesOfClocks(station, before);
    if (const QList<Twins> twins = copiesOfLost(before, station.library); !twins.isEmpty()) {
        joinTwins(station, twins, currentInstant());
    }
    return warnings;
}

void readNewFiles(Station& station, const QList<CutId>& ids) {
    QList<Cut> cuts;
    for (const CutId id : ids) {
        if (const Cut* cut = findCut(station.library, id);
            cut != nullptr && !cut->source->mark.isKnown() && QDir::isAbsolutePath(cut->file)) {
            cuts << *cut;
        }
    }
    const Progress untold;
    Follower(cuts, untold).run();
    for (const Cut& cut : std::as_const(cuts)) {
        cutToEdit(station, cut.id) = cut;
    }
}

QStringList measureCuts(QList<Cut>& library, bool (*picks)(const Cut&), const Progress& progress) {
    QList<Cut*> cuts;
    // NOLINTNEXTLINE(modernize-loop-convert): that would copy the shared list when nothing is picked.
    for (qsizetype index = 0; index < library.size(); ++index) {
        if (const Cut& cut = library.at(index);
            cut.source->mark.isKnown() && picks(cut) && !isMissing(cut.file)) {
            cuts << &library[index];
        }
    }
    QStringList warnings;
    for (const Skipped& file : cuts.isEmpty() ? QList<Skipped>() : analyseCuts(cuts, progress)) {
        warnings << describe(file);
    }
    return warnings;
}

QStringList importedFolders(const QList<Cut>& library) {
    QStringList all;
    for (const Cut& cut : library) {
        const QStringView folder = QStringView(cut.file).left(cut.source->folderLength);
        if (!folder.isEmpty() && (all.isEmpty() || all.last() != folder) &&
            (!cut.source->gone || !isMissing(folder.toString()))) {
            all << folder.toString();
        }
    }
    all.removeDuplicates();
    all.sort();
    QStringList outer;
    for (const QString& folder : std::as_const(all)) {
        if (std::ranges::none_of(outer, [&](const QString& one) { return folder.startsWith(one + u'/'); })) {
            outer << folder;
        }
    }
    return outer;
}

void relinkCut(Station& station, CutId id, const QString& path, Instant now, const QString& folder) {
    const auto absolute = [](const QString& name) {
        return QDir::cleanPath(QFileInfo(name).absoluteFilePath());
    };
    const QString file = absolute(path);
    Readings readings;
    readings.add({file}, {}, {});
    if (readings.cuts.isEmpty()) {
        throw Error(Text::tr("“%1” %2").arg(path, readings.unread.value(file).cause));
    }
    Cut& cut = cutToEdit(station, id);
    const bool wasScanned = cut.source->folderLength > 0;
    // Clocks and orders know it by its title.
    if (stemOf(cut.file) != stemOf(file)) {
        setOrigin(cut, Aspect::Title, Origin::Person);
    }
    cut.file = file;
    cut.source.edit().folderLength = 0;
    cut = rereadCut(cut, readings.cuts.first());
    cut.source.edit().folderLength =
        folder.isEmpty() || !wasScanned ? 0 : static_cast<int>(absolute(folder).size());
    claimFile(station, id, now);
}

} // namespace hourblock
