#include "core/formats/read/merge/library_merge.h"

#include "core/formats/read/merge/claims.h"
#include "core/formats/read/merge/folder_habits.h"
#include "core/formats/read/merge/moved_files.h"
#include "core/model/cut_update.h"
#include "core/model/library_changes.h"
#include "core/model/origins.h"
#include "core/model/separations.h"
#include "core/model/song_rule.h"

#include <QHash>
#include <QMap>

namespace hourblock {
namespace {

constexpr QChar kApart = u'\x1f';

QString fileKey(const Cut& cut) {
    return cut.file;
}

QString namesKey(const Cut& cut) {
    const CutDetails& details = *cut.details;
    // A series may give all its episodes one title.
    const QString episode = details.episode ? QString::number(details.season.value_or(0)) + u'x' +
                                                  QString::number(*details.episode)
                                            : QString();
    return (cut.title + kApart + cut.artist + kApart + cut.advertiser + kApart + episode).toCaseFolded();
}

QString namesAndLengthKey(const Cut& cut) {
    return namesKey(cut) + kApart + QString::number(cut.playTime().count());
}

QString wholeKey(const Cut& cut) {
    return namesAndLengthKey(cut) + kApart + cut.file + kApart + cut.cart + kApart + cut.category + kApart +
           QChar(u'0' + static_cast<int>(cut.kind)) + QString::number(cut.details->cueIn.count());
}

/// Namesakes with different files or carts are different cuts.
bool conflict(const Cut& a, const Cut& b) {
    if (!a.cart.isEmpty() && !b.cart.isEmpty()) {
        return cartKey(a) != cartKey(b);
    }
    return !a.file.isEmpty() && !b.file.isEmpty() && a.file != b.file;
}

/// Such as the tracks of a cue sheet, or the halves of a show.
bool areSeparateParts(const Cut& a, const Cut& b) {
    const auto endsBefore = [](const Cut& first, const Cut& second) {
        return first.details->cueOut && *first.details->cueOut <= second.details->cueIn;
    };
    return endsBefore(a, b) || endsBefore(b, a);
}

bool lendsBooking(const Record& record) {
    return record.hasPlays() || record.isFixedEvent();
}

/// For each record, the first that is the same cut. Plain rows with only their names may be two cuts.
std::vector<qsizetype> firstOfEach(const QList<Record>& records) {
    QHash<QString, qsizetype> seen;
    std::vector<qsizetype> firsts;
    for (const Record& record : records) {
        qsizetype first = std::ssize(firsts);
        if (!record.file.isEmpty() || !record.cart.isEmpty() || record.terms->plays > 0 ||
            record.isFixedEvent()) {
            const QString key = wholeKey(record);
            first = *seen.insert(key, seen.value(key, first));
        }
        const bool bookedApart = !lendsBooking(record) && !lendsBooking(records[first]) &&
                                 record.booking != records[first].booking;
        firsts.push_back(bookedApart ? std::ssize(firsts) : first);
    }
    return firsts;
}

/// Pairs records with the library's cuts, one to one, by one key after another.
class Matcher {
public:
    Matcher(const QList<Cut>& library, const QList<Record>& records, const std::vector<qsizetype>& firsts)
        : m_library(library), m_records(records), m_taken(library.size()), m_matches(records.size(), -1) {
        for (qsizetype fresh = 0; fresh < records.size(); ++fresh) {
            if (firsts[fresh] == fresh) {
                m_open.push_back(fresh);
            }
        }
        // A feed's row should not cost five keys for each cut of the library.
        constexpr qsizetype kFewRecords = 8;
        for (qsizetype old = 0; records.size() <= kFewRecords && old < library.size(); ++old) {
            m_taken[old] = std::ranges::none_of(records, [&cut = library[old]](const Cut& fresh) {
                return (!fresh.file.isEmpty() && fresh.file == cut.file) ||
                       (!fresh.cart.isEmpty() && cartKey(fresh) == cartKey(cut)) ||
                       fresh.title.compare(cut.title, Qt::CaseInsensitive) == 0;
            });
        }
    }

    void matchBy(QString (*keyOf)(const Cut&), const Corrects& fits) {
        if (m_open.empty()) {
            return;
        }
        // Backwards, so that the first of several with one key is at the back and is taken first.
        QHash<QString, QList<qsizetype>> free;
        for (qsizetype old = m_library.size() - 1; old >= 0; --old) {
            if (!m_taken[old]) {
                free[keyOf(m_library[old])].append(old);
            }
        }
        free.remove({});
        std::erase_if(m_open, [&](qsizetype fresh) {
            const auto found = free.isEmpty() ? free.end() : free.find(keyOf(m_records[fresh]));
            return found != free.end() && take(fresh, *found, fits);
        });
    }

    /// The library's cut for a record, or -1.
    qsizetype matchOf(qsizetype fresh) const { return m_matches[fresh]; }

private:
    bool take(qsizetype fresh, QList<qsizetype>& candidates, const Corrects& fits) {
        constexpr qsizetype kMostTried = 64; // Thousands of namesakes must not make this quadratic.
        for (qsizetype at = candidates.size() - 1; at >= 0 && at >= candidates.size() - kMostTried; --at) {
            const Cut& old = m_library[candidates[at]];
            if (!areSeparateParts(m_records[fresh], old) && fits(fresh, old)) {
                m_matches[fresh] = candidates.takeAt(at);
                m_taken[m_matches[fresh]] = true;
                return true;
            }
        }
        return false;
    }

    const QList<Cut>& m_library;
    const QList<Record>& m_records;
    std::vector<bool> m_taken;
    std::vector<qsizetype> m_matches;
    std::vector<qsizetype> m_open;
};

/// A fixed event does not rotate, nor does a programme that only an order brought.
Cut forLibrary(const Record& record, const Cut* known) {
    const bool isNew = known == nullptr;
    Cut cut = lendsBooking(record) ? unbooked(record) : static_cast<const Cut&>(record);
    if (const QStringList& flags = record.terms->flags; known != nullptr && !flags.isEmpty()) {
        QStringList tags = known->details->tags;
        tags.removeIf([&](const QString& tag) {
            return flags.contains(tag, Qt::CaseInsensitive) && !hasTag(cut, tag);
        });
        cut.details.edit().tags = tagsIn(tagsText(tags + cut.details->tags));
        setOrigin(cut, Aspect::Tags, known->details->tags.isEmpty() ? Origin::Unknown : Origin::Person);
    }
    const Kind kind = record.kindAssumed && !isNew ? known->kind : cut.kind;
    if (kind != Kind::Commercial && (record.isFixedEvent() || (isNew && record.isOrder()))) {
        cut.details.edit().reserved = true;
    }
    if (originOf(cut, Aspect::Kind) == Origin::Unknown && !record.kindAssumed &&
        (!isNew || !cut.file.isEmpty())) {
        setOrigin(cut, Aspect::Kind, record.isScanned() ? Origin::Name : Origin::Person);
    }
    if (isNew && !cut.file.isEmpty()) {
        claimValues(cut, Origin::Person);
    }
    keepSoldLength(cut);
    return cut;
}

Matcher matchRecords(const Station& station, const QList<Record>& records,
                     const std::vector<qsizetype>& firsts, const Corrects& corrects) {
    const auto always = [](qsizetype, const Cut&) { return true; };
    const auto agrees = [&](qsizetype fresh, const Cut& old) { return !conflict(records.at(fresh), old); };
    Matcher matcher(station.library, records, firsts);
    matcher.matchBy(wholeKey, always);
    // A cart or file that an order once had may go to somebody else, and is then another cut.
    QSet<CutId> ordered;
    for (const Schedule& schedule : station.schedules) {
        for (const Order& order : schedule.plan.orders) {
            for (const Copy& spot : order.spots) {
                ordered.insert(spot.cut->id);
            }
        }
    }
    const auto isSameOwner = [&](qsizetype fresh, const Cut& old) {
        const Record& record = records.at(fresh);
        if (record.isScanned() && record.file == old.file) {
            return true;
        }
        const bool isOther = haveOtherAdvertisers(record, old) ||
                             (record.hasPlays() && record.kind == Kind::Commercial &&
                              titleKey(record.title) != titleKey(old.title)) ||
                             (record.kind != old.kind && (!record.kindAssumed || !record.artist.isEmpty()));
        return !isOther || !ordered.contains(old.id) || corrects(fresh, old);
    };
    matcher.matchBy(fileKey, isSameOwner);
    matcher.matchBy(cartKey, isSameOwner);
    matcher.matchBy(namesAndLengthKey, agrees);
    matcher.matchBy(namesKey, [&](qsizetype fresh, const Cut& old) {
        return agrees(fresh, old) && corrects(fresh, old);
    });
    return matcher;
}

/// Gives the cuts that were typed or tabled before their files came, those files.
void giveFiles(QList<Cut>& library, const QList<Record>& records) {
    std::vector<const Cut*> unfiled = pointersTo(std::as_const(library));
    std::erase_if(unfiled, [](const Cut* cut) { return !lacksPath(*cut); });
    std::vector<const Cut*> arriving = pointersTo(records);
    std::erase_if(arriving, [](const Cut* cut) { return !cut->source->mark.isKnown(); });
    if (unfiled.empty() || arriving.empty()) {
        return;
    }
    QSet<QString> given;
    for (const Cut& cut : std::as_const(library)) {
        given.insert(cut.file);
    }
    std::erase_if(arriving, [&](const Cut* cut) { return given.contains(cut->file); });
    QList<Cut> filed = library;
    for (const Lengths lengths : {Lengths::Alike, Lengths::Any}) {
        const std::vector<const Cut*> found = findAskedCuts(unfiled, arriving, lengths);
        for (std::size_t index = 0; index < found.size(); ++index) {
            const qsizetype place = unfiled[index] - library.constData();
            if (found[index] != nullptr && !given.contains(found[index]->file) &&
                lacksPath(filed.at(place))) {
                given.insert(filed[place].file = found[index]->file);
                claimValues(filed[place], Origin::Person);
            }
        }
    }
    library = filed;
}

} // namespace

void findNamedCuts(Station& station, QList<Record>& records, const std::function<bool(const Record&)>& asks) {
    QList<Cut> asked;
    std::vector<qsizetype> rows;
    const bool anyMoved = std::ranges::any_of(
        std::as_const(station.library), [](const Cut& cut) { return !cut.source->formerFiles.isEmpty(); });
    for (qsizetype row = 0; row < records.size(); ++row) {
        if (anyMoved && asks(records.at(row))) {
            followFormerPath(station, records[row]);
        }
        if (const Record& record = records.at(row); asks(record) && lacksPath(record)) {
            asked.append(record.isFixedEvent() ? forLibrary(record, nullptr) : Cut(record));
            rows.push_back(row);
        }
    }
    const std::vector<const Cut*> found = askedCutsIn(station, pointersTo(std::as_const(asked)));
    for (std::size_t index = 0; index < found.size(); ++index) {
        if (const Cut* known = found[index]) {
            Record& record = records[rows[index]];
            record.file = known->file.isEmpty() ? record.file : known->file;
            record.cart = record.cart.isEmpty() && known->file.isEmpty() ? known->cart : record.cart;
        }
    }
}

MergeCounts mergeIntoLibrary(Station& station, QList<Record>& records) {
    // Files go in first, for the rows beside them to find.
    if (const auto count = std::ranges::count_if(std::as_const(records), &Record::isScanned);
        count > 0 && count < records.size()) {
        std::array<QList<Record>, 2> piles;
        for (const Record& record : std::as_const(records)) {
            piles[record.isScanned() ? 0 : 1] << record;
        }
        MergeCounts counts = mergeIntoLibrary(station, piles[0]);
        counts += mergeIntoLibrary(station, piles[1]);
        for (Record& record : records) {
            record = piles[record.isScanned() ? 0 : 1].takeFirst();
        }
        return counts;
    }
    return mergeIntoLibrary(station, records, [&](qsizetype record, const Cut& known) {
        return records.at(record).terms->plays == 0 &&
               records.at(record).title.compare(known.title, Qt::CaseInsensitive) == 0;
    });
}

MergeCounts mergeIntoLibrary(Station& station, QList<Record>& records, const Corrects& corrects) {
    if (records.isEmpty()) {
        return {};
    }
    QList<Cut>& library = station.library;
    findNamedCuts(station, records, [](const Record& record) {
        return record.isFixedEvent() || (record.hasPlays() && record.kind != Kind::Commercial);
    });
    const QList<Cut> before = library;
    respellKnownFiles(before, records);
    relinkMovedFiles(library, pointersTo(std::as_const(records)));
    giveFiles(library, records);
    inheritFromFolders(library, records);
    const std::vector<qsizetype> firsts = firstOfEach(records);
    const Matcher matcher = matchRecords(station, records, firsts, corrects);
    MergeCounts counts;
    for (qsizetype fresh = 0; fresh < records.size(); ++fresh) {
        Record& record = records[fresh];
        if (firsts[fresh] != fresh) {
            record.id = records[firsts[fresh]].id;
            ++counts.repeated;
        } else if (const qsizetype old = matcher.matchOf(fresh); old >= 0) {
            record.id = library.at(old).id;
            const Cut updated = updatedCut(library.at(old), forLibrary(record, &library.at(old)));
            ++(areAlike(updated, before.at(old)) ? counts.unchanged : counts.updated);
            if (updated != library.at(old)) {
                library[old] = updated;
            }
        } else {
            record.id = addToLibrary(station, forLibrary(record, nullptr));
            ++counts.added;
        }
    }
    keepNamesOfClocks(station, before);
    if (std::ranges::any_of(std::as_const(records),
                            [](const Cut& cut) { return cut.kind != Kind::Commercial; })) {
        creditDuets(library);
    }
    for (Record& record : records) {
        Cut cut = *findCut(library, record.id);
        cut.booking = lendsBooking(record) ? record.booking : cut.booking;
        static_cast<Cut&>(record) = std::move(cut);
    }
    return counts;
}

MergeCounts mergeFixedEvents(Station& station, const QList<Record>& records) {
    QMap<CutId, QList<FixedEvent>> byCut;
    for (const FixedEvent& event : fixedEventsAmong(records)) {
        byCut[event.cut->id].append(event);
    }
    MergeCounts counts;
    for (const QList<FixedEvent>& fresh : std::as_const(byCut)) {
        QList<FixedEvent>& events = ensureLog(station).rules.fixedEvents;
        const auto isOfCut = [&](const FixedEvent& event) { return event.cut->id == fresh.first().cut->id; };
        QList<FixedEvent> known;
        std::ranges::copy_if(events, std::back_inserter(known), isOfCut);
        if (known == fresh) {
            ++counts.unchanged;
            continue;
        }
        ++(known.isEmpty() ? counts.added : counts.updated);
        events.removeIf(isOfCut);
        events += fresh;
    }
    return counts;
}

} // namespace hourblock
