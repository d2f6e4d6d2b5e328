#include "core/formats/read/merge/moved_files.h"

#include "core/model/asked_cut.h"
#include "core/model/timeline.h"

#include <QDir>
#include <QHash>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

/// With so many of its folders.
QString endOfPath(const Cut& cut, int folders) {
    return cut.file.section(u'/', -1 - folders, -1);
}

QString contentOf(const Cut& cut) {
    const FileMark& mark = cut.source->mark;
    return mark.digest == 0 ? QString() : QString::number(mark.size) + u' ' + QString::number(mark.digest);
}

template <int Folders>
QString contentAndPath(const Cut& cut) {
    return cut.source->mark.digest == 0 ? QString() : contentOf(cut) + u' ' + endOfPath(cut, Folders);
}

QString folderAndStem(const Cut& cut) {
    return cut.file.section(u'/', -2, -2) + u'/' + stemOf(cut.file);
}

QString stemAlone(const Cut& cut) {
    return stemOf(cut.file);
}

QString artistAndTitle(const Cut& cut) {
    return cut.artist.isEmpty() ? QString() : titleKey(cut.artist) + u'/' + titleKey(cut.title);
}

bool anyPair(const Cut& /*old*/, const Cut& /*found*/) {
    return true;
}

bool haveSameLength(const Cut& old, const Cut& found) {
    // An encoder pads a little, and a table rounds.
    const Duration read = old.source->length;
    return read > 0ms ? abs(read - found.duration) <= 100ms : abs(old.duration - found.duration) <= 1s;
}

QString pathBelowImport(const Cut& cut) {
    return cut.file.left(cut.file.lastIndexOf(u'/')).mid(cut.source->folderLength);
}

/// Every advertiser's "spot.wav" runs 30 seconds, and every album has a "01.mp3".
bool isLikelySame(const Cut& old, const Cut& found) {
    const bool otherArtist =
        !old.artist.isEmpty() && !found.artist.isEmpty() && titleKey(old.artist) != titleKey(found.artist);
    const bool mayBeAnothers = old.kind == Kind::Commercial && old.source->mark.digest != 0 &&
                               pathBelowImport(old) != pathBelowImport(found);
    return haveSameLength(old, found) && !otherArtist && !mayBeAnothers;
}

/// Pairs the files that are not where they were with those that are new where they are.
class Moves {
public:
    Moves(const QList<Cut>& library, const std::vector<const Cut*>& found) {
        for (const Cut& cut : library) {
            if (QDir::isAbsolutePath(cut.file)) {
                m_known.insert(cut.file, &cut);
            }
        }
        QSet<QString> there;
        for (const Cut* cut : found) {
            if (!cut->source->mark.isKnown() || there.contains(cut->file)) {
                continue;
            }
            there.insert(cut->file);
            const Cut* known = m_known.value(cut->file);
            if (known == nullptr) {
                m_new.push_back(cut);
            } else if (known->source->mark.digest != 0 && contentOf(*known) != contentOf(*cut)) {
                m_new.push_back(cut);
                m_displaced.push_back(known);
                m_overwritten.insert(cut->file);
            }
        }
        for (const Cut& cut : m_new.empty() ? QList<Cut>() : library) {
            if (m_known.value(cut.file) == &cut && !there.contains(cut.file) && isMissing(cut.file)) {
                m_displaced.push_back(&cut);
            }
        }
    }

    /// By the old path.
    QHash<QString, const Cut*> find() {
        // Copies of one file are told apart by where they lie.
        for (const auto keyOf : {contentAndPath<2>, contentAndPath<1>, contentAndPath<0>, contentOf}) {
            pairBy(keyOf, anyPair);
        }
        dropReplacements();
        std::erase_if(m_displaced, [this](const Cut* cut) { return m_overwritten.contains(cut->file); });
        std::erase_if(m_new, [this](const Cut* cut) { return m_overwritten.contains(cut->file); });
        pairBy(folderAndStem, isLikelySame);
        pairBy(stemAlone, isLikelySame);
        pairBy(artistAndTitle, isLikelySame);
        return m_moves;
    }

private:
    void pairBy(QString (*keyOf)(const Cut&), bool (*fits)(const Cut&, const Cut&)) {
        constexpr qsizetype kMostTried = 64; // Thousands of namesakes must not make this quadratic.
        QHash<QString, QList<const Cut*>> byKey;
        for (const Cut* cut : m_displaced.empty() ? m_displaced : m_new) {
            byKey[keyOf(*cut)].append(cut);
        }
        byKey.remove({});
        QSet<const Cut*> taken;
        std::erase_if(m_displaced, [&](const Cut* old) {
            const auto found = byKey.find(keyOf(*old));
            for (qsizetype at = 0; found != byKey.end() && at < std::min(found->size(), kMostTried); ++at) {
                if (fits(*old, *found->at(at))) {
                    taken.insert(*m_moves.insert(old->file, found->takeAt(at)));
                    return true;
                }
            }
            return false;
        });
        std::erase_if(m_new, [&](const Cut* cut) { return taken.contains(cut); });
    }

    /// Files that swapped or shifted their names have all moved. Any other that was overwritten stays with
    /// its cut.
    void dropReplacements() {
        for (bool again = !m_overwritten.isEmpty(); again;) {
            QSet<QString> targets;
            for (const Cut* cut : std::as_const(m_moves)) {
                targets.insert(cut->file);
            }
            QStringList open;
            for (const auto [from, to] : std::as_const(m_moves).asKeyValueRange()) {
                if ((m_overwritten.contains(from) && !targets.contains(from)) ||
                    (m_overwritten.contains(to->file) && !m_moves.contains(to->file))) {
                    open << from;
                }
            }
            for (const QString& from : std::as_const(open)) {
                m_moves.remove(from);
            }
            again = !open.isEmpty();
        }
    }

    QHash<QString, const Cut*> m_known; ///< One for each path.
    std::vector<const Cut*> m_displaced;
    std::vector<const Cut*> m_new;
    QSet<QString> m_overwritten;
    QHash<QString, const Cut*> m_moves;
};

} // namespace

QString folderOf(const Cut& cut) {
    return cut.file.left(cut.source->folderLength);
}

void respellKnownFiles(const QList<Cut>& library, QList<Record>& records) {
    QMultiHash<QString, const Cut*> byContent;
    QSet<QString> known;
    for (const Cut& cut :
         std::ranges::any_of(std::as_const(records), &Record::isScanned) ? library : QList<Cut>()) {
        known.insert(cut.file);
    }
    QHash<QString, QString> realFolders;
    const auto realFolderOf = [&realFolders](const Cut& cut) {
        const QString folder = cut.file.left(cut.file.lastIndexOf(u'/'));
        return realFolders.contains(folder) ? realFolders[folder]
                                            : realFolders[folder] = QFileInfo(folder).canonicalFilePath();
    };
    for (qsizetype row = 0; !known.isEmpty() && row < records.size(); ++row) {
        if (!records.at(row).isScanned() || known.contains(records.at(row).file)) {
            continue;
        }
        for (qsizetype index = byContent.size(); index < library.size(); ++index) {
            byContent.insert(contentAndPath<0>(library[index]), &library[index]);
        }
        const auto [first, end] = std::as_const(byContent).equal_range(contentAndPath<0>(records.at(row)));
        const auto same = std::find_if(
            first, end, [&](const Cut* cut) { return realFolderOf(*cut) == realFolderOf(records.at(row)); });
        if (same != end) {
            records[row].file = (*same)->file;
            records[row].source.edit().folderLength = (*same)->source->folderLength;
        }
    }
}

void followFormerPath(Station& station, Cut& asked) {
    const QList<Cut> library = asked.file.isEmpty() ? QList<Cut>() : station.library;
    for (const Cut& cut : library) {
        const QStringList& paths = cut.source->formerFiles;
        const auto former =
            std::ranges::find_if(paths, [&](const QString& path) { return namesFile(asked, path); });
        if (former == paths.end() || namesFile(asked, cut.file) ||
            titleKey(cut.title) != titleKey(asked.title) || haveOtherAdvertisers(cut, asked)) {
            continue;
        }
        asked.file = isMissing(*former) ? cut.file : *former;
        if (asked.file != cut.file) {
            Cut& edited = cutToEdit(station, cut.id);
            edited.file = asked.file;
            edited.source.edit().formerFiles.removeAll(asked.file);
            claimFile(station, cut.id, currentInstant());
        }
        return;
    }
}

QList<Twins> copiesOfLost(const QList<Cut>& before, const QList<Cut>& library) {
    const auto withoutSuffix = [](const Cut& cut) { return cut.file.left(cut.file.lastIndexOf(u'.')); };
    QHash<QString, const Cut*> lost;
    for (qsizetype index = 0; index < before.size(); ++index) {
        if (const Cut& cut = library[index]; cut.source->gone && !before[index].source->gone) {
            lost.insert(withoutSuffix(cut), &cut);
            lost.insert(contentAndPath<0>(cut), &cut);
        }
    }
    lost.remove({});
    QList<Twins> twins;
    QSet<CutId> joined;
    for (const Cut& cut : lost.isEmpty() ? QList<Cut>() : library) {
        const Cut* old = lost.value(withoutSuffix(cut), lost.value(contentAndPath<0>(cut)));
        // A copy that is older than the lost cut was kept beside it on purpose.
        if (old != nullptr && cut.id > old->id && !cut.source->gone && cut.source->folderLength > 0 &&
            cut.advertiser.isEmpty() && haveSameLength(*old, cut) && !joined.contains(old->id)) {
            twins.append({old->id, cut.id});
            joined << old->id;
        }
    }
    return twins;
}

void relinkMovedFiles(QList<Cut>& library, const std::vector<const Cut*>& found) {
    if (std::ranges::none_of(found, [](const Cut* cut) { return cut->source->mark.isKnown(); })) {
        return;
    }
    const QList<Cut> before = library;
    const QHash<QString, const Cut*> moves = Moves(before, found).find();
    QHash<QString, int> movedOverStayed;
    for (qsizetype index = 0; !moves.isEmpty() && index < before.size(); ++index) {
        const Cut* now = moves.value(before[index].file);
        movedOverStayed[folderOf(before[index])] += now != nullptr ? 1 : -1;
        if (now != nullptr) {
            library[index].file = now->file;
            CutSource& source = library[index].source.edit();
            source.folderLength = now->source->folderLength;
            source.formerFiles.removeAll(now->file);
            if (before[index].kind == Kind::Commercial || before[index].details->reserved) {
                source.formerFiles << before[index].file;
            }
        }
    }
    // What a renamed folder has left behind is deleted, and not on a disk that is away.
    for (qsizetype index = 0; !moves.isEmpty() && index < before.size(); ++index) {
        const Cut& cut = before[index];
        if (cut.source->folderLength > 0 && !moves.contains(cut.file) &&
            movedOverStayed[folderOf(cut)] >= 0 && isMissing(folderOf(cut))) {
            library[index].source.edit().gone = true;
        }
    }
}

} // namespace hourblock
