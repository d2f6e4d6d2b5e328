#include "core/formats/read/merge/lost_files.h"

#include "core/formats/read/merge/follow_files.h"
#include "core/model/text.h"

#include <QDir>

namespace hourblock {
namespace {

QString parentOf(const QString& path) {
    return path.left(path.lastIndexOf(u'/'));
}

/// The outermost folder above a lost file that is missing or empty.
class Voids {
public:
    /// Empty where the file's own folder has other things in it.
    QString above(const QString& path) {
        const QString folder = parentOf(path);
        if (const auto known = m_known.constFind(folder); folder.isEmpty() || known != m_known.cend()) {
            return folder.isEmpty() ? folder : *known;
        }
        const QDir directory(folder);
        QString outer;
        if (!directory.exists()) {
            outer = above(folder);
            outer = outer.isEmpty() ? folder : outer;
        } else if (directory.isEmpty()) {
            outer = folder;
        }
        m_known.insert(folder, outer);
        return outer;
    }

private:
    QHash<QString, QString> m_known;
};

bool liesIn(const QString& path, const QStringList& folders) {
    return std::ranges::any_of(folders, [&](const QString& folder) {
        return path.size() > folder.size() && path.startsWith(folder) && path[folder.size()] == u'/';
    });
}

/// Nothing on the disk tells a deleted album from a share that is down. Within an imported folder, only what
/// looks like a mount point or held much of the library is taken to be away.
bool isAway(const QString& folder, qsizetype lost, qsizetype all, const QStringList& imported) {
    const QFileInfo place(folder);
    return !liesIn(folder, imported) || place.isSymLink() || (lost > 1 && (place.exists() || lost * 4 > all));
}

} // namespace

QStringList markLostFiles(QList<Cut>& library, const QSet<QString>& absent) {
    const QStringList imported = absent.isEmpty() ? QStringList() : importedFolders(library);
    Voids voids;
    QMap<QString, QList<qsizetype>> byVoid;
    for (qsizetype index = 0; !absent.isEmpty() && index < library.size(); ++index) {
        // A table's file that was never seen may be on the playout machine, and a spot's may be yet to come.
        const Cut& cut = library.at(index);
        if (absent.contains(cut.file) && !cut.source->gone &&
            (cut.source->mark.isKnown() || (cut.kind != Kind::Commercial && liesIn(cut.file, imported)))) {
            byVoid[voids.above(cut.file)] << index;
        }
    }
    QStringList away;
    for (const auto [folder, lost] : std::as_const(byVoid).asKeyValueRange()) {
        if (!folder.isEmpty() && isAway(folder, lost.size(), library.size(), imported)) {
            away << Text::tr(
                        "The folder %1 is away, with the files of %2. They stay in the log, and cannot play "
                        "until it is back. If it has moved, import it from there; if it is deleted, "
                        "remove them.")
                        .arg(folder, counted(lost.size(), Text::tr("%1 cut"), Text::tr("%1 cuts")));
            continue;
        }
        for (const qsizetype index : lost) {
            library[index].source.edit().gone = true;
        }
    }
    return away;
}

} // namespace hourblock
