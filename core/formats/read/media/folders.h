#pragma once

#include "core/model/cut.h"

#include <QHash>

namespace hourblock::read {

/// What a folder such as "Jingles" or "TV Shows" says that it holds.
enum class Shelf : quint8 { None, Music, Shows, Films, Filler, Commercials };

std::optional<Kind> kindOn(Shelf shelf);

struct NamedFolder {
    QString name;
    QString key; ///< Folded.
    QString path;
    Shelf shelf = Shelf::None;
    std::optional<int> season; ///< 0 for "Specials".
    bool divides = false;      ///< A season, disc or year, which only parts the folder above it.
};

/// Where a file lies, from the imported folder down.
struct Place {
    NamedFolder top; ///< The folder that gives the shelf, or else the imported one.
    bool topIsImported = true;
    QList<NamedFolder> below; ///< Down to the file, without those that only divide.
    std::optional<int> season;
    bool extra = false; ///< A video among a film's or a series' extras.
};

/// Reads the folders' names, each once. No answer depends on which other files were asked about.
class Folders {
public:
    explicit Folders(QString imported) : m_imported(std::move(imported)) {}

    Place placeOf(const Cut& cut);

    /// The first folder below the top, unless it looks like an artist's or an album's.
    QString songCategory(const Cut& cut, const Place& place);

private:
    const QList<NamedFolder>& foldersTo(const QString& file);
    bool holdsManyFolders(const QString& path);

    QString m_imported;
    QHash<QString, QList<NamedFolder>> m_chains;
    QHash<QString, bool> m_crowded;
};

/// "Rock", "Gold", "80s", "Comedy" and the like, folded.
bool isUsualCategory(const QString& key);

} // namespace hourblock::read
