#include "ui/library/listing.h"

#include "core/check/checker.h"
#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/model/timeline.h"

#include <numeric>

namespace hourblock {
namespace {

Shelf shelfOf(const Cut& cut) {
    using enum Shelf::Sort;
    if (cut.kind != Kind::Programme) {
        return {cut.kind == Kind::Commercial ? Spots : Filler};
    }
    if (!cut.details->series.isEmpty()) {
        return {Series, cut.details->series};
    }
    return {cut.category.isEmpty() ? Uncategorised : Category, cut.category};
}

bool isOnShelf(const Cut& cut, const ListingRequest& request) {
    if (request.shelf.sort == Shelf::Sort::MissingFiles) {
        return request.missingFiles.contains(cut.file);
    }
    return request.shelf.sort == Shelf::Sort::All || shelfOf(cut) == request.shelf;
}

QList<std::pair<Shelf, int>> shelvesOf(const ListingRequest& request) {
    std::map<std::pair<Shelf::Sort, QString>, std::pair<Shelf, int>> counts;
    int missing = 0;
    for (const Cut& cut : request.library) {
        const Shelf shelf = shelfOf(cut);
        ++counts.try_emplace({shelf.sort, shelf.name.toCaseFolded()}, shelf, 0).first->second.second;
        missing += request.missingFiles.contains(cut.file) ? 1 : 0;
    }
    QList<std::pair<Shelf, int>> shelves{{Shelf(), static_cast<int>(request.library.size())}};
    for (const auto& [key, counted] : counts) {
        shelves << counted;
    }
    if (missing > 0) {
        shelves.emplace_back(Shelf{Shelf::Sort::MissingFiles}, missing);
    }
    return shelves;
}

void findAirings(Listing& listing, const Progress& progress) {
    constexpr int kBlocksAtOnce = 168;
    const auto& [log, now] = std::tie(listing.request.log, listing.request.now);
    const Timeline timeline(log.settings);
    listing.weekFrom = std::max(timeline.wall(log.settings.start).date, timeline.wall(now).date.addDays(-3));
    const Instant from = timeline.instantOf(listing.weekFrom, {0, 0});
    const Instant to = timeline.instantOf(listing.weekFrom.addDays(7), {0, 0});
    for (int first = 0; first < log.blocks.size(); first += kBlocksAtOnce) {
        progress.at(0);
        for (const Airing& airing : runningOrder(log, first, first + kBlocksAtOnce)) {
            if (airing.entry->continues()) {
                continue;
            }
            Airings& airings = listing.airings[airing.cut->id];
            if (airing.start <= now) {
                airings.last = airing.start;
            } else if (!airings.next) {
                airings.next = airing.start;
            }
            if (from <= airing.start && airing.start < to) {
                airings.thisWeek << airing.start;
            }
        }
    }
}

QString sortText(const Cut& cut, LibraryColumn column) {
    if (column == LibraryColumn::Artist) {
        return cut.artist.isEmpty() ? cut.advertiser : cut.artist;
    }
    if (column == LibraryColumn::Category) {
        return cut.category;
    }
    // Episodes go by their numbers.
    const CutDetails& details = *cut.details;
    return details.episode ? details.series +
                                 QString::asprintf(" %06d %06d", details.season.value_or(0), *details.episode)
                           : cut.title;
}

qint64 sortNumber(const Cut& cut, const Airings& airings, LibraryColumn column) {
    switch (column) {
    case LibraryColumn::Length:
        return cut.duration.count();
    case LibraryColumn::Segue:
        return cut.details->segue.value_or(Duration()).count();
    case LibraryColumn::Last:
        return airings.last.value_or(Instant::min()).time_since_epoch().count();
    case LibraryColumn::Next:
        return airings.next.value_or(Instant::max()).time_since_epoch().count();
    default:
        return airings.thisWeek.size();
    }
}

QList<int> sortedOrder(const Listing& listing) {
    const ListingRequest& request = listing.request;
    std::vector<std::pair<qint64, QString>> keys;
    keys.reserve(request.library.size());
    for (const Cut& cut : request.library) {
        if (request.sortBy < LibraryColumn::Length) {
            // Decomposed, so that É stands among the Es.
            keys.emplace_back(
                0, sortText(cut, request.sortBy).normalized(QString::NormalizationForm_KD).toCaseFolded());
        } else {
            keys.emplace_back(sortNumber(cut, listing.airings.value(cut.id), request.sortBy), QString());
        }
    }
    QList<int> order(request.library.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, [&](int one, int other) {
        return request.descending ? keys[other] < keys[one] : keys[one] < keys[other];
    });
    return order;
}

} // namespace

QString shelfTitle(const Shelf& shelf) {
    return QStringList{Text::tr("All"),          shelf.name,        shelf.name,
                       Text::tr("No category"),  Text::tr("Spots"), Text::tr("Filler"),
                       Text::tr("Missing files")}
        .at(static_cast<int>(shelf.sort));
}

Listing listLibrary(const ListingRequest& request, const Listing& earlier, const Progress& progress) {
    const ListingRequest& old = earlier.request;
    const bool sameLibrary = !earlier.shelves.isEmpty() && request.library == old.library;
    const bool sameAirings = request.now == old.now && request.log == old.log;
    Listing listing{.request = request};
    if (sameAirings) {
        listing.airings = earlier.airings;
        listing.weekFrom = earlier.weekFrom;
    } else {
        findAirings(listing, progress);
    }
    const bool sameOrder = sameLibrary && request.sortBy == old.sortBy &&
                           request.descending == old.descending &&
                           (sameAirings || request.sortBy < LibraryColumn::Last);
    listing.order = sameOrder ? earlier.order : sortedOrder(listing);
    listing.shelves =
        sameLibrary && request.missingFiles == old.missingFiles ? earlier.shelves : shelvesOf(request);
    listing.index = sameLibrary ? earlier.index : nullptr;

    const bool searching = !request.words.trimmed().isEmpty();
    std::vector<bool> found(request.library.size(), !searching);
    if (searching) {
        listing.index = listing.index ? listing.index : std::make_shared<LibraryIndex>(request.library);
        for (const int index : listing.index->search(request.words)) {
            found[index] = true;
        }
    }
    for (const int index : std::as_const(listing.order)) {
        if (found[index] && isOnShelf(request.library[index], request)) {
            listing.rows << request.library[index].id;
        }
    }
    return listing;
}

QSet<QString> missingFilesOf(const QList<Cut>& library, const Progress& progress) {
    QSet<QString> missing;
    for (const Cut& cut : library) {
        progress.at(0);
        if (isMissing(cut.file)) {
            missing << cut.file;
        }
    }
    return missing;
}

} // namespace hourblock
