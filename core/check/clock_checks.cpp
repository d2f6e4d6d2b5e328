#include "core/check/inspection.h"
#include "core/model/text.h"

#include <algorithm>

namespace hourblock::inline checker {
namespace {

using enum Finding::Severity;

void checkBreakSlot(Inspection& inspection, const Airing& airing, const Slot& slot) {
    if (airing.item->duration() > slot.length) {
        inspection.report(Broken, "break-length", airing.place,
                          Text::tr("a break runs %1, and its slot allows %2.")
                              .arg(formatDuration(airing.item->duration()), formatDuration(slot.length)));
    }
}

void checkSlotTime(Inspection& inspection, const Airing& airing, const Slot& slot) {
    const Duration offset = airing.start - inspection.timeline().blockStart(airing.place.block);
    if (const Duration off = abs(offset - *slot.at); off >= slot.within + std::chrono::seconds(1)) {
        inspection.report(Warning, "slot-time", airing.place,
                          Text::tr("“%1” starts %2 from its slot's time, and the clock allows %3.")
                              .arg(itemTitle(*airing.item), formatRounded(off), formatDuration(slot.within)));
    }
}

bool isAmong(const Cut& song, const QList<Share>& shares) {
    return shares.isEmpty() || std::ranges::any_of(shares, [&](const Share& share) {
               return share.category.compare(song.category, Qt::CaseInsensitive) == 0;
           });
}

/// Music that is left to filler or silence, since no category of the grid had a song to give.
void checkDryMusic(Inspection& inspection, int block) {
    const Block& contents = inspection.schedule().blocks[block];
    const auto takesSongs = [](const Slot& slot) {
        return traitsOf(slot.kind).names == Subject::Songs && !slot.what.isEmpty();
    };
    const auto isSweepIdent = [&idents = inspection.rules().idents](const Cut& cut) {
        return idents.songs > 0 && idents.category.compare(cut.category, Qt::CaseInsensitive) == 0;
    };
    const auto music = std::ranges::find_if(contents.frame, takesSongs);
    Duration songless = inspection.schedule().settings.blockLength - contents.used();
    for (const Item& item : contents.items) {
        for (const Entry& entry : item.entries) {
            const bool fills = entry.cut->kind == Kind::Filler && !isSweepIdent(*entry.cut) &&
                               takesSongs(contents.frame.value(entry.slot));
            songless += fills ? entry.duration : Duration();
        }
    }
    if (music != contents.frame.end() && songless >= std::chrono::minutes(5)) {
        inspection.report(
            Warning, "category-dry", {block, -1},
            Text::tr("the rules left no song of “%1” for %2, and only the grid's categories stand in. "
                     "Add songs by other artists to it, or name another category in the clock.")
                .arg(music->what, formatRounded(songless)));
    }
}

} // namespace

void checkSlots(Inspection& inspection) {
    for (int block = inspection.firstBlock(); block < inspection.endBlock(); ++block) {
        checkDryMusic(inspection, block);
    }
    QHash<QString, QList<Share>> shares;
    std::pair<int, int> previous(-1, -1);
    int borrowedIn = -1;
    for (const Airing& airing : inspection.airings()) {
        const int block = airing.place.block;
        const QList<Slot>& frame = inspection.schedule().blocks[block].frame;
        const std::pair here(block, airing.entry->slot);
        const bool opensSlot = std::exchange(previous, here) != here;
        if (here.second < 0 || here.second >= frame.size()) {
            continue;
        }
        const Slot& slot = frame[here.second];
        if (opensSlot && slot.kind == SlotKind::Break) {
            checkBreakSlot(inspection, airing, slot);
        }
        if (opensSlot && slot.at && inspection.hasOwnClock(block)) {
            checkSlotTime(inspection, airing, slot);
        }
        const bool picked = traitsOf(slot.kind).names == Subject::Songs &&
                            airing.cut->kind == Kind::Programme && !airing.entry->byHand &&
                            airing.entry->order.isEmpty();
        if (picked && !shares.contains(slot.what)) {
            shares.insert(slot.what, sharesOf(slot.what));
        }
        if (picked && borrowedIn != block && !isAmong(*airing.cut, shares[slot.what])) {
            borrowedIn = block;
            inspection.report(
                Warning, "category-dry", airing.place,
                Text::tr(
                    "the rules left no song of “%1”, so “%2” stands in. Add songs by other artists to it.")
                    .arg(slot.what, airing.cut->title));
        }
    }
}

void checkUnplannedHours(Inspection& inspection) {
    for (int first = inspection.firstBlock(), end = first; first < inspection.endBlock(); first = ++end) {
        while (end < inspection.endBlock() && inspection.isUnplanned(end)) {
            ++end;
        }
        if (end > first) {
            inspection.report(
                Warning, "unplanned", {first, -1},
                Text::tr("nothing is planned for %1 from here.")
                    .arg(countedBlocks(end - first, inspection.schedule().settings.blockLength)));
        }
    }
}

} // namespace hourblock::inline checker
