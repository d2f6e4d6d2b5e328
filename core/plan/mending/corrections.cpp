#include "core/plan/mending/corrections.h"

#include "core/model/cut_update.h"
#include "core/model/gaps.h"
#include "core/model/origins.h"
#include "core/rules/break_company.h"
#include "core/stream/edits.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

bool isInMix(const Cut& song, const Slot& slot) {
    const QList<Share> shares = sharesOf(slot.what);
    return shares.isEmpty() || std::ranges::any_of(shares, [&](const Share& share) {
               return share.category.compare(song.category, Qt::CaseInsensitive) == 0;
           });
}

/// Whether the cut, as the library has it, no longer belongs where the planner put it.
bool hasLeft(const Airing& airing, const Cut* current, const Slot& slot) {
    if (airing.cut->id == kNoCut || !airing.entry->order.isEmpty() || airing.item->isFixedEvent() ||
        (current != nullptr && *current == *airing.cut)) {
        return false;
    }
    if (current == nullptr || current->kind != airing.cut->kind) {
        return true;
    }
    const Subject names = traitsOf(slot.kind).names;
    if (names == Subject::Filler) {
        return current->details->reserved ||
               (!slot.what.isEmpty() && current->category.compare(slot.what, Qt::CaseInsensitive) != 0);
    }
    const bool picked = names == Subject::Songs && !airing.entry->byHand;
    return picked && (current->details->reserved || (current->kind == Kind::Programme &&
                                                     isInMix(*airing.cut, slot) && !isInMix(*current, slot)));
}

auto timingOf(const Cut& show) {
    const CutDetails& details = *show.details;
    return std::tuple(show.airTime(), details.cueIn, details.breaks, details.unbreakable);
}

/// What decides which slots take the show, and when.
auto turnOf(const Cut& show) {
    const CutDetails& details = *show.details;
    return std::tuple(show.kind, show.category, details.series, details.season, details.episode,
                      details.reserved);
}

/// A show whose length or break points were corrected keeps its slot while it fits that.
void relayShows(Mending& mending, int block) {
    const Context& context = mending.context();
    for (const PlannedShow& show : plannedShows(context.schedule, block, block + 1)) {
        const Cut* current = findPresentCut(context.library, show.cut().id);
        if (current != nullptr && turnOf(*current) == turnOf(show.cut()) &&
            timingOf(*current) != timingOf(show.cut())) {
            if (const std::optional<PlannedShow> instead = withCut(show, *current)) {
                mending.relay({*instead});
            }
        }
    }
}

/// Only a new frame takes another cut of that title, or lists the slot's as missing.
bool lacksSlotsCut(const Context& context, int block) {
    return std::ranges::any_of(runningOrder(context.schedule, block, block + 1), [&](const Airing& airing) {
        return context.block(block).frame.value(airing.entry->slot).kind == SlotKind::Cut &&
               airing.cut->id != kNoCut && findPresentCut(context.library, airing.cut->id) == nullptr;
    });
}

/// A show starts on its second, so it cannot give a bulletin the time that this has gained.
bool resizesCutBesideShow(const Context& context, int block) {
    const QList<Slot>& frame = context.block(block).frame;
    return std::ranges::count(frame, SlotKind::Show, &Slot::kind) > 0 &&
           std::ranges::any_of(runningOrder(context.schedule, block, block + 1), [&](const Airing& airing) {
               const Cut* current = findPresentCut(context.library, airing.cut->id);
               return isOneCut(frame.value(airing.entry->slot)) && current != nullptr &&
                      current->airTime() != airing.cut->airTime();
           });
}

bool holdsOutdatedShow(const Context& context, int block) {
    return std::ranges::any_of(runningOrder(context.schedule, block, block + 1), [&](const Airing& airing) {
        const Cut& planned = *airing.cut;
        const Cut* current = findPresentCut(context.library, planned.id);
        const bool wasShow = airing.entry->isPart() || isShow(context.block(block), *airing.item);
        if (current == nullptr) {
            return wasShow && planned.id != kNoCut && airing.item->inStream();
        }
        return (wasShow || (current->airTime() > kLongestSong && !airing.entry->byHand)) &&
               (turnOf(planned) != turnOf(*current) || timingOf(planned) != timingOf(*current));
    });
}

/// Such a song plays to its end.
bool playsBeforeSpot(const Schedule& schedule, const Airing& airing) {
    const QList<Item>& items = schedule.blocks[airing.place.block].items;
    const Place next = airing.place.position + 1 < items.size()
                           ? Place{airing.place.block, airing.place.position + 1}
                           : Place{airing.place.block + 1, 0};
    return airing.cut->kind == Kind::Programme && airing.item->inStream() &&
           airing.entry == &airing.item->entries.last() && hasItemAt(schedule, next) &&
           schedule.at(next).kind == Kind::Commercial;
}

Entry corrected(const Entry& entry, const Cut& current, Duration usualOverlap) {
    Entry result = entry;
    result.cut = current;
    if (!entry.isPart()) {
        const Entry whole = entryOf(result.cut, usualOverlap);
        result.duration = whole.duration;
        result.overlap = whole.overlap;
    }
    return result;
}

} // namespace

void correctInputs(Schedule& schedule, const QList<Cut>& library) {
    // An order or an event keeps its kind.
    const auto latest = [&library](const Shared<Cut>& cut) -> std::optional<Cut> {
        const Cut* current = findCut(library, cut->id);
        if (current == nullptr || *current == *cut) {
            return std::nullopt;
        }
        Cut followed = *current;
        followed.kind = cut->kind;
        return followed != *cut ? std::optional(followed) : std::nullopt;
    };
    QList<Order>& orders = schedule.plan.orders;
    // NOLINTNEXTLINE(modernize-loop-convert): that would copy the shared list when nothing changes.
    for (qsizetype order = 0; order < orders.size(); ++order) {
        for (qsizetype spot = 0; spot < orders.at(order).spots.size(); ++spot) {
            if (const std::optional<Cut> current = latest(orders.at(order).spots[spot].cut)) {
                orders[order].spots[spot].cut = *current;
            }
        }
    }
    // NOLINTNEXTLINE(modernize-loop-convert): that would copy the shared list when nothing changes.
    for (qsizetype event = 0; event < schedule.rules.fixedEvents.size(); ++event) {
        if (const std::optional<Cut> current = latest(schedule.rules.fixedEvents.at(event).cut)) {
            schedule.rules.fixedEvents[event].cut = *current;
        }
    }
}

void followMovedFiles(Schedule& schedule, const QList<Cut>& library, const Blocks& current, Instant now) {
    const auto followed = [&library](const Cut& planned) -> std::optional<Cut> {
        const Cut* cut = findPresentCut(library, planned.id);
        if (cut == nullptr || (cut->file == planned.file && cut->source->mark == planned.source->mark) ||
            abs(cut->duration - planned.duration) > kLengthTolerance) {
            return std::nullopt;
        }
        Cut moved = planned;
        moved.file = cut->file;
        moved.source = cut->source;
        copyValue(moved, *cut, Aspect::Gain);
        return moved;
    };
    const Schedule before = schedule;
    for (int block = std::max(Timeline(before.settings).blockAt(now), 0);
         (block = static_cast<int>(equalUpTo(before.blocks, current, block))) < before.blocks.size();
         ++block) {
        if (!holdsOutdated(before.blocks[block], library)) {
            continue;
        }
        for (const Airing& airing : runningOrder(before, block, block + 1)) {
            if (const std::optional<Cut> cut = airing.start >= now ? followed(*airing.cut) : std::nullopt) {
                schedule.blocks[block].items[airing.place.position].entries[airing.entryIndex].cut = *cut;
            }
        }
    }
    for (qsizetype index = 0; index < before.waiting.size(); ++index) {
        if (const std::optional<Cut> cut = followed(before.waiting[index])) {
            schedule.waiting[index] = *cut;
        }
    }
}

bool isOutdated(const Cut& cut, const QList<Cut>& library) {
    const Cut* current = findCut(library, cut.id);
    return cut.id != kNoCut && (current == nullptr || *current != cut);
}

bool holdsOutdated(const Block& block, const QList<Cut>& library) {
    return std::ranges::any_of(block.items, [&](const Item& item) {
        return std::ranges::any_of(item.entries,
                                   [&](const Entry& entry) { return isOutdated(*entry.cut, library); });
    });
}

void correctBlock(Mending& mending, int block) {
    Context& context = mending.context();
    if (!context.isOpen(block)) {
        return;
    }
    relayShows(mending, block);
    if (holdsOutdatedShow(context, block) || lacksSlotsCut(context, block) ||
        resizesCutBesideShow(context, block)) {
        mending.reframe(block);
    }
    const QList<Slot> frame = context.block(block).frame;
    mending.takeOut(
        block,
        [&](const Airing& airing) {
            return hasLeft(airing, findPresentCut(context.library, airing.cut->id),
                           frame.value(airing.entry->slot));
        },
        Owed::Then::Drop);

    const Block before = context.block(block);
    const int settled = settledCount(context.schedule, before, block, context.now);
    Block after = before;
    for (const Airing& airing : runningOrder(context.schedule, block, block + 1)) {
        const Cut* current = findPresentCut(context.library, airing.cut->id);
        // A part keeps its length, so a show that could not be framed anew takes only corrections that leave
        // it so.
        if (mayChange(airing, settled, context.now) && current != nullptr &&
            current->kind == airing.cut->kind &&
            (!airing.entry->isPart() || current->playTime() == airing.cut->playTime())) {
            Entry entry = corrected(*airing.entry, *current,
                                    airing.item->isFixedEvent() ? Duration() : context.rules.overlap);
            if (airing.entry->overlap == Duration::zero() && playsBeforeSpot(context.schedule, airing)) {
                entry.duration += std::exchange(entry.overlap, {});
            }
            if (entry != *airing.entry) {
                after.items[airing.place.position].entries[airing.entryIndex] = entry;
            }
            if (showOf(*current) != showOf(*airing.cut)) {
                mending.retryShortPlays();
            }
            if (entry.duration != airing.length) {
                mending.reopen(block);
            }
        }
    }
    if (after != before) {
        context.schedule.blocks[block] = after;
        mending.audit(block);
    }
}

void correctStream(Schedule& schedule, const QList<Cut>& library, const Blocks& current, Instant now) {
    const Schedule before = schedule;
    bool resized = false;
    for (int block = std::max(Timeline(before.settings).blockAt(now), 0);
         (block = static_cast<int>(equalUpTo(before.blocks, current, block))) < before.blocks.size();
         ++block) {
        if (before.blocks[block].locked || !holdsOutdated(before.blocks[block], library)) {
            continue;
        }
        for (const Airing& airing : runningOrder(before, block, block + 1)) {
            const Cut* cut =
                isOutdated(*airing.cut, library) ? findPresentCut(library, airing.cut->id) : nullptr;
            if (cut != nullptr && cut->kind == airing.cut->kind && airing.start >= now &&
                !airing.item->locked && !airing.entry->isPart()) {
                Cut booked = *cut;
                booked.booking = restricts(airing.cut->booking) ? airing.cut->booking : booked.booking;
                schedule.blocks[block].items[airing.place.position].entries[airing.entryIndex] =
                    corrected(*airing.entry, booked, {});
                resized = resized || cut->airTime() > airing.length;
            }
        }
    }
    if (resized) {
        repair(schedule, now);
    }
}

} // namespace hourblock::plan
