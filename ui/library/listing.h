#pragma once

#include "core/model/library_index.h"
#include "core/model/progress.h"
#include "core/model/schedule.h"

#include <QSet>

// What the Library page lists, worked out off the window's thread.

namespace hourblock {

enum class LibraryColumn : quint8 { Title, Artist, Category, Length, Segue, Last, Next, Plays, Count };

/// A part of the library: a category, a series, the spots or the filler.
struct Shelf {
    enum class Sort : quint8 { All, Category, Series, Uncategorised, Spots, Filler, MissingFiles };

    Sort sort = Sort::All;
    QString name;

    bool operator==(const Shelf& other) const {
        return sort == other.sort && name.compare(other.name, Qt::CaseInsensitive) == 0;
    }
};

QString shelfTitle(const Shelf& shelf);

struct Airings {
    std::optional<Instant> last;
    std::optional<Instant> next;
    QList<Instant> thisWeek;
};

struct ListingRequest {
    QList<Cut> library;
    Schedule log;
    Instant now;
    QSet<QString> missingFiles;
    Shelf shelf;
    QString words;
    LibraryColumn sortBy = LibraryColumn::Title;
    bool descending = false;
};

struct Listing {
    ListingRequest request;
    QList<CutId> rows;
    QList<std::pair<Shelf, int>> shelves; ///< Each with how many cuts it has.
    QHash<CutId, Airings> airings;
    QDate weekFrom; ///< The first of the seven days around the present that `Airings::thisWeek` covers.

    std::shared_ptr<const LibraryIndex> index;
    QList<int> order; ///< Of the whole library.
};

/// Takes over from `earlier` whatever the request leaves as it was, so that typing costs a search alone.
Listing listLibrary(const ListingRequest& request, const Listing& earlier, const Progress& progress = {});

QSet<QString> missingFilesOf(const QList<Cut>& library, const Progress& progress = {});

} // namespace hourblock
