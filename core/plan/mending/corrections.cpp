#include "core/plan/mending/corrections.h"

#include "core/model/gaps.h"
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

/// Whether the cut, as it now is, no longer belongs where the planner put it.
bool hasLeft(const Airing& airing, const Cut* now, const Slot& slot) {
    if (airing.cut->id == kNoCut || !airing.entry->order.isEmpty() || airing.item->isFixedEvent()) {
        return false;
    }
    if (now == nullptr || now->kind != airing.cut->kind) {
        return true;
    }
    const bool picked =
        (slot.kind == SlotKind::Music || slot.kind == SlotKind::Song) && !airing.entry->byHand;
    return picked && (now->details->reserved ||
                      (now->kind == Kind::Programme && isInMix(*airing.cut, slot) && !isInMix(*now, slot)));
}

/// Whether the show's parts, or its place in a series, are no longer what they were.
bool isAnotherShow(const Cut& before, const Cut* now) {
    const auto shape = [](const Cut& cut) {
        const CutDetails& details = *cut.details;
        return std::tuple(cut.airTime(), cut.kind, cut.category, details.cueIn, details.breaks,
                          details.unbreakable, details.series, details.season, details.episode,
                          details.reserved);
    };
    return now == nullptr || shape(before) != shape(*now);
}

Entry corrected(const Entry& entry, const Cut& now, Duration usualOverlap) {
    Entry result = entry;
    result.cut = now;
    if (!entry.isPart()) {
        const Entry whole = entryOf(result.cut, usualOverlap);
        result.duration = whole.duration;
        result.overlap = whole.overlap;
    }
    return result;
}

} // namespace

Corrections::Corrections(const QList<Cut>& before, const QList<Cut>& after) : m_library(after) {
    if (before.isSharedWith(after)) {
        return;
    }
    auto now = after.begin();
    for (const Cut& old : before) {
        now = std::find_if(now, after.end(), [&](const Cut& cut) { return cut.id >= old.id; });
        if (now == after.end() || *now != old) {
            m_changed.insert(old.id);
        }
    }
    m_added = !after.isEmpty() && (before.isEmpty() || after.last().id > before.last().id);
}

void Corrections::reachInputs(Schedule& schedule) const {
    const auto latest = [this](const Shared<Cut>& cut) {
        const Cut* now = m_changed.contains(cut->id) ? findCut(m_library, cut->id) : nullptr;
        return now != nullptr && now->kind == cut->kind && *now != *cut ? now : nullptr;
    };
    for (qsizetype order = 0; !m_changed.isEmpty() && order < schedule.orders.size(); ++order) {
        for (qsizetype spot = 0; spot < schedule.orders.at(order).spots.size(); ++spot) {
            if (const Cut* now = latest(schedule.orders.at(order).spots[spot])) {
                schedule.orders[order].spots[spot] = *now;
            }
        }
    }
    for (qsizetype event = 0; !m_changed.isEmpty() && event < schedule.rules.fixedEvents.size(); ++event) {
        if (const Cut* now = latest(schedule.rules.fixedEvents.at(event).cut)) {
            schedule.rules.fixedEvents[event].cut = *now;
        }
    }
}

bool Corrections::concerns(const Block& block) const {
    return !m_changed.isEmpty() && std::ranges::any_of(block.items, [this](const Item& item) {
        return std::ranges::any_of(item.entries,
                                   [this](const Entry& entry) { return m_changed.contains(entry.cut->id); });
    });
}

void Corrections::reach(Context& context, Mending& mending, int block) {
    if (!context.isOpen(block)) {
        return;
    }
    const QList<Slot> frame = context.block(block).frame;
    for (const Airing& airing : runningOrder(context.schedule, block, block + 1)) {
        const Cut* now = findCut(context.library, airing.cut->id);
        const bool isShow = airing.entry->isPart() ||
                            frame.value(airing.entry->slot).kind == SlotKind::Show ||
                            (now != nullptr && now->airTime() > kLongestSong && !airing.entry->byHand);
        if (isShow && airing.cut->id != kNoCut && (now != nullptr || airing.item->inStream()) &&
            isAnotherShow(*airing.cut, now)) {
            mending.reframe(block);
            break;
        }
    }
    mending.takeOut(
        block,
        [&](const Airing& airing) {
            return hasLeft(airing, findCut(context.library, airing.cut->id), frame.value(airing.entry->slot));
        },
        Owed::Then::Drop);

    const Block before = context.block(block);
    const int settled = settledCount(context.schedule, before, block, context.now);
    Block after = before;
    for (const Airing& airing : runningOrder(context.schedule, block, block + 1)) {
        const Cut* now = findCut(context.library, airing.cut->id);
        // A part keeps its length, so a show that could not be framed anew takes only corrections that leave
        // it so.
        if (mayChange(airing, settled, context.now) && now != nullptr && now->kind == airing.cut->kind &&
            (!airing.entry->isPart() || now->playTime() == airing.cut->playTime())) {
            const Entry entry = corrected(*airing.entry, *now,
                                          airing.item->isFixedEvent() ? Duration() : context.rules.overlap);
            if (entry != *airing.entry) {
                after.items[airing.place.position].entries[airing.entryIndex] = entry;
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

void Corrections::reachStream(Schedule& schedule, Instant now) const {
    const Schedule before = schedule;
    bool resized = false;
    for (int block = std::max(Timeline(before.settings).blockAt(now), 0);
         !m_changed.isEmpty() && block < before.blocks.size(); ++block) {
        for (const Airing& airing : runningOrder(
                 before, block,
                 concerns(before.blocks[block]) && !before.blocks[block].locked ? block + 1 : block)) {
            const Cut* cut =
                m_changed.contains(airing.cut->id) ? findCut(m_library, airing.cut->id) : nullptr;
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
