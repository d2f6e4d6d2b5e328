#include "core/check/inspection.h"
#include "core/model/text.h"

#include <QHash>

namespace hourblock::inline checker {
namespace {

using enum Finding::Severity;
using Spots = std::vector<const Airing*>;

/// The spots of each break. In planned hours a credit is part of the break beside it.
std::vector<Spots> breaksOf(const Inspection& inspection) {
    std::vector<Spots> breaks;
    const Airing* before = nullptr;
    for (const Airing& airing : inspection.airings()) {
        if (airing.isCommercial()) {
            const bool touches =
                before != nullptr && before->isCommercial() && before->place.block == airing.place.block;
            if (!touches ||
                (airing.entryIndex == 0 && !(inspection.schedule().planned() &&
                                             (airing.item->isCredit() || before->item->isCredit())))) {
                breaks.emplace_back();
            }
            breaks.back().push_back(&airing);
        }
        before = airing.item->kind == Kind::Filler ? before : &airing;
    }
    return breaks;
}

/// An order that changes later cannot be held against what has aired or is locked.
const Order* bindingOrder(const Inspection& inspection, const Airing& spot) {
    return inspection.hasAired(spot) || inspection.isLocked(spot) ? nullptr : inspection.orderOf(spot);
}

bool isBookended(const Spots& spots) {
    const Entry& first = *spots.front()->entry;
    const Entry& last = *spots.back()->entry;
    return first.half == Half::Opens && last.half == Half::Closes && first.order == last.order;
}

bool isOfShow(const Airing& airing, const QString& show) {
    const Cut& cut = *airing.cut;
    const bool byTitle =
        airing.item->live || (cut.details->series.isEmpty() && cut.playTime() > kLongestSong);
    return (byTitle ? cut.title : cut.details->series).compare(show, Qt::CaseInsensitive) == 0;
}

/// It has the clock, follows the show, or the show goes on after it.
bool isWithin(const Inspection& inspection, const Airing& spot, const QString& show) {
    const int block = spot.place.block;
    const Airing* last = nullptr;
    const Airing* studio = nullptr;
    bool within = inspection.schedule().blocks[block].clock.compare(show, Qt::CaseInsensitive) == 0;
    bool begunAnew = false;
    const std::vector<Airing> hour = runningOrder(inspection.schedule(), block, block + 1);
    for (const Airing& airing : hour) {
        if (airing.item->kind != Kind::Programme && !airing.item->live) {
            continue;
        }
        if (airing.place < spot.place) {
            last = &airing;
            studio = airing.item->live ? &airing : studio;
        } else if (isOfShow(airing, show)) {
            const bool resumes =
                airing.item->live && (last == nullptr || (studio != nullptr && isOfShow(*studio, show)));
            within = within || resumes || (airing.entry->continues() && !begunAnew);
            begunAnew = true;
        }
    }
    return within || (last != nullptr && isOfShow(*last, show));
}

} // namespace

void checkPositions(Inspection& inspection) {
    for (const Spots& spots : breaksOf(inspection)) {
        for (const Airing* spot : spots) {
            const Order* order = bindingOrder(inspection, *spot);
            const Position position = order != nullptr ? order->position : Position::Any;
            const auto report = [&](const QString& sentence) {
                inspection.report(Broken, "position", spot->place, sentence.arg(spot->cut->title));
            };
            if (position == Position::First && spot != spots.front()) {
                report(Text::tr("“%1” is booked first in its break."));
            } else if (position == Position::Last && spot != spots.back()) {
                report(Text::tr("“%1” is booked last in its break."));
            } else if (position == Position::Bookend &&
                       (!isBookended(spots) || (spot != spots.front() && spot != spots.back()))) {
                report(Text::tr("“%1” is booked as half of a bookend, first and last in one break."));
            }
        }
    }
}

void checkShows(Inspection& inspection) {
    for (const Airing& airing : inspection.airings()) {
        const Order* order =
            airing.isCommercial() && !inspection.hasAired(airing) ? inspection.orderOf(airing) : nullptr;
        if (order != nullptr && !order->show.isEmpty() && !isWithin(inspection, airing, order->show)) {
            inspection.report(inspection.isLocked(airing) ? Warning : Broken, "booking", airing.place,
                              Text::tr("“%1” is booked within “%2”, and airs outside it.")
                                  .arg(airing.cut->title, order->show));
        }
    }
}

void checkCategories(Inspection& inspection) {
    for (const Spots& spots :
         inspection.rules().categoriesApart ? breaksOf(inspection) : std::vector<Spots>()) {
        QHash<QString, const Airing*> seen;
        for (const Airing* spot : spots) {
            const QString category = spot->cut->category.trimmed().toCaseFolded();
            const Airing* rival = category.isEmpty() ? nullptr : seen.value(category);
            seen.insert(category, spot);
            // The station ordered its credits so, and the advertiser its bookend.
            const bool ordered = rival != nullptr &&
                                 ((rival->item->isCredit() && spot->item->isCredit()) ||
                                  (rival->entry->half == Half::Opens && spot->entry->half == Half::Closes));
            if (rival != nullptr && !ordered) {
                inspection.report(Broken, "category", spot->place,
                                  Text::tr("“%1” shares its break with another spot in the category “%2”.")
                                      .arg(spot->cut->title, spot->cut->category));
            }
        }
    }
}

void checkCredits(Inspection& inspection) {
    const std::optional<Duration>& longest = inspection.rules().maxBreak;
    for (const Spots& spots : longest ? breaksOf(inspection) : std::vector<Spots>()) {
        Duration credits{};
        Duration sold{};
        for (const Airing* spot : spots) {
            (spot->item->isCredit() ? credits : sold) += spot->length;
        }
        if (sold > Duration::zero() && sold <= longest && sold + credits > longest) {
            inspection.report(Broken, "break-length", spots.front()->place,
                              Text::tr("a break runs %1 with its credit, and the longest allowed is %2.")
                                  .arg(formatDuration(sold + credits), formatDuration(*longest)));
        }
    }
}

} // namespace hourblock::inline checker
