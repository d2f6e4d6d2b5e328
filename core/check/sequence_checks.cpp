#include "core/check/inspection.h"
#include "core/model/text.h"

namespace hourblock::inline checker {
namespace {

using enum Finding::Severity;

void reportPair(Inspection& inspection, Finding::Severity severity, const char* code, const QString& sentence,
                const Airing& first, const Airing& second) {
    inspection.report(severity, code, second.place, sentence.arg(first.cut->title, second.cut->title));
}

bool inOneBlock(const Airing* first, const Airing& second) {
    return first != nullptr && first->place.block == second.place.block;
}

bool bothBreaks(const Airing& first, const Airing& second) {
    return first.item->kind == Kind::Commercial && second.item->kind == Kind::Commercial;
}

/// `before` is the last cut that was not filler, and `turn` the last from the stream.
void checkTurn(Inspection& inspection, const Airing* before, const Airing* turn, const Airing& airing) {
    const Item& item = *airing.item;
    const bool planned = inspection.schedule().planned();
    if (inOneBlock(before, airing) && bothBreaks(*before, airing)) {
        const bool bothFixed = item.isFixedEvent() && before->item->isFixedEvent();
        reportPair(inspection, bothFixed ? Warning : Broken, "alternation",
                   Text::tr("the commercials “%1” and “%2” are back to back."), *before, airing);
        return;
    }
    if (!inOneBlock(turn, airing) || !item.inStream() || turn->item->kind != item.kind ||
        (item.isPart() && turn->item->arrival == item.arrival)) {
        return;
    }
    if (!planned) {
        reportPair(inspection, Broken, "alternation",
                   item.kind == Kind::Commercial
                       ? Text::tr("the commercials “%1” and “%2” have only a fixed event between them.")
                       : Text::tr("the programmes “%1” and “%2” have no commercial between them."),
                   *turn, airing);
    } else if (turn == before && !inspection.schedule().isLog) {
        reportPair(inspection, Note, "programmes-touch", Text::tr("no spot goes between “%1” and “%2”."),
                   *turn, airing);
    }
}

} // namespace

void checkAlternation(Inspection& inspection) {
    const Airing* before = nullptr;
    const Airing* turn = nullptr;
    for (const Airing& airing : inspection.airings()) {
        if (airing.item->kind == Kind::Filler) {
            continue;
        }
        // A credit and a break beside it are one break, so the turn stays with that.
        const bool besideCredit = inspection.schedule().planned() && inOneBlock(before, airing) &&
                                  bothBreaks(*before, airing) &&
                                  (before->item->isCredit() != airing.item->isCredit());
        if (airing.entryIndex == 0 && !besideCredit) {
            checkTurn(inspection, before, turn, airing);
        }
        before = besideCredit && airing.item->isCredit() ? before : &airing;
        turn = airing.item->inStream() ? &airing : turn;
    }
}

void checkBreaksApart(Inspection& inspection) {
    if (!inspection.rules().breaksApart) {
        return;
    }
    const Airing* before = nullptr;
    for (const Airing& airing : inspection.airings()) {
        if (airing.item->kind == Kind::Filler) {
            continue;
        }
        if (before != nullptr && before->place.block + 1 == airing.place.block &&
            bothBreaks(*before, airing)) {
            const bool bothFixed = airing.item->isFixedEvent() && before->item->isFixedEvent();
            const bool byClock =
                inspection.hasOwnClock(airing.place.block) && inspection.hasOwnClock(before->place.block);
            reportPair(inspection, bothFixed || byClock ? Warning : Broken, "breaks-touch",
                       Text::tr("“%2” opens a break straight after the one that “%1” ends."), *before,
                       airing);
        }
        before = &airing;
    }
}

void checkFillerRuns(Inspection& inspection) {
    constexpr Duration kLongestPadding = std::chrono::minutes(20);
    int run = 0;
    bool asked = false;
    Instant runStart;
    const Airing* before = nullptr;
    for (const Airing& airing : inspection.airings()) {
        const bool follows = before != nullptr && before->place.block + 1 >= airing.place.block;
        run = airing.cut->kind == Kind::Filler ? (follows ? run : 0) + 1 : 0;
        runStart = run == 1 ? airing.start : runStart;
        // Promos pad a clock's show to its next start, however many that takes.
        const bool pads =
            inspection.hasOwnClock(airing.place.block) &&
            inspection.schedule().blocks[airing.place.block].frame.value(airing.entry->slot).kind ==
                SlotKind::Padding;
        // What a clock asks for is no excess.
        const Block& block = inspection.schedule().blocks[airing.place.block];
        asked = run > 0 &&
                (asked || traitsOf(block.frame.value(airing.entry->slot).kind).names == Subject::Filler);
        if (run == 3 && !pads && !asked) {
            inspection.report(Warning, "filler-run", airing.place,
                              Text::tr("“%1” is the third filler cut in a row.").arg(airing.cut->title));
        } else if (run > 0 && pads && airing.start <= runStart + kLongestPadding &&
                   airing.end() > runStart + kLongestPadding) {
            inspection.report(Warning, "filler-run", airing.place,
                              Text::tr("filler runs for more than %1, since no show fits the time.")
                                  .arg(formatDuration(kLongestPadding)));
        } else if (run >= 2 && sameCut(*before->cut, *airing.cut)) {
            inspection.report(Warning, "filler-run", airing.place,
                              Text::tr("“%1” plays twice in a row.").arg(airing.cut->title));
        }
        before = &airing;
    }
}

void checkLengths(Inspection& inspection) {
    const Rules& rules = inspection.rules();
    for (const Airing& airing : inspection.airings()) {
        const Item& item = *airing.item;
        if (airing.entryIndex > 0 || !item.inStream()) {
            continue;
        }
        if (item.kind == Kind::Commercial && rules.maxBreak && item.duration() > rules.maxBreak) {
            inspection.report(Broken, "break-length", airing.place,
                              Text::tr("a break runs %1, and the longest allowed is %2.")
                                  .arg(formatDuration(item.duration()), formatDuration(*rules.maxBreak)));
        }
        if (item.kind == Kind::Programme && item.entries.size() > 1 && rules.maxSweep &&
            item.duration() > rules.maxSweep) {
            inspection.report(Broken, "sweep-length", airing.place,
                              Text::tr("a sweep runs %1, and the longest allowed is %2.")
                                  .arg(formatDuration(item.duration()), formatDuration(*rules.maxSweep)));
        }
    }
}

} // namespace hourblock::inline checker
