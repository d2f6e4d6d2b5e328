#include "core/stream/edits.h"

#include "core/model/error.h"
#include "core/model/gaps.h"
#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/stream/placing/offer.h"
#include "core/stream/schedule_bounds.h"

#include <algorithm>

namespace hourblock::inline stream {
namespace {

bool exists(const Schedule& schedule, Pick pick) {
    const auto [block, position] = pick.place;
    return block >= 0 && block < schedule.blocks.size() && position >= 0 &&
           position < schedule.blocks[block].items.size() && pick.entry >= Pick::kWholeItem &&
           pick.entry < schedule.at(pick.place).entries.size();
}

/// The two spots of a bookend are only ever picked together.
bool holds(const Schedule& schedule, Pick pick, int entry) {
    const QList<Entry>& entries = schedule.at(pick.place).entries;
    return pick.entry == Pick::kWholeItem || pick.entry == entry ||
           (entries[pick.entry].half != Half::None && entries[entry].half != Half::None);
}

/// Those of the item's entries that the pick holds, or those that it leaves.
QList<Entry> entriesOf(const Schedule& schedule, Pick pick, const QList<Entry>& entries, bool held) {
    QList<Entry> chosen;
    for (int entry = 0; entry < entries.size(); ++entry) {
        if (holds(schedule, pick, entry) == held) {
            chosen.append(entries[entry]);
        }
    }
    return chosen;
}

bool isWhole(const Schedule& schedule, Pick pick) {
    return entriesOf(schedule, pick, schedule.at(pick.place).entries, false).isEmpty();
}

QString whyNotTouch(const Schedule& schedule, Pick pick) {
    if (!exists(schedule, pick)) {
        return Text::tr("there is nothing at that place");
    }
    const Item& item = schedule.at(pick.place);
    if (item.isFixedEvent()) {
        return schedule.isLog ? Text::tr("a fixed event or live time is changed in the rules or its clock")
                              : Text::tr("a fixed event is changed in the rules");
    }
    if (schedule.blocks[pick.place.block].locked) {
        return Text::tr("its block is locked");
    }
    return item.locked ? Text::tr("it is locked") : QString();
}

void refuseIf(const QString& sentence, const QString& reason) {
    if (!reason.isEmpty()) {
        throw Error(sentence.arg(reason));
    }
}

/// For mending to close, where it is planned.
void markEdited(Block& block) {
    if (block.planned()) {
        block.basis.edit().edited = true;
    }
}

/// What the pick holds.
std::vector<Airing> airingsOf(const Schedule& schedule, Pick pick) {
    std::vector<Airing> airings = runningOrder(schedule, pick.place.block, pick.place.block + 1);
    std::erase_if(airings, [&](const Airing& airing) {
        return airing.place != pick.place || !holds(schedule, pick, airing.entryIndex);
    });
    return airings;
}

/// The plays of the pick stay out until a person asks for them again.
void noteTakenOut(Schedule& schedule, Pick pick) {
    for (const Airing& airing : airingsOf(schedule, pick)) {
        const auto order = std::ranges::find(schedule.plan.orders, airing.entry->order, &Order::id);
        if (order != schedule.plan.orders.end() && airing.entry->half != Half::Closes) {
            const WallTime wall = Timeline(schedule.settings).wall(airing.start - airing.entry->from);
            order->takenOut.append(order->booking.dayOf(wall).addDays(-airing.entry->daysMoved));
        }
    }
}

/// So that closing the hour does not bring them back.
void barFrom(Block& block, const Schedule& schedule, Pick pick) {
    markEdited(block);
    for (const Airing& airing : block.planned() ? airingsOf(schedule, pick) : std::vector<Airing>()) {
        if (!airing.isCommercial() && airing.cut->id != kNoCut &&
            !block.basis->takenOut.contains(airing.cut->id)) {
            block.basis.edit().takenOut.append(airing.cut->id);
        }
    }
}

Block without(const Schedule& schedule, Pick pick) {
    Block block = schedule.blocks[pick.place.block];
    if (isWhole(schedule, pick)) {
        block.items.removeAt(pick.place.position);
    } else {
        block.items[pick.place.position].entries =
            entriesOf(schedule, pick, schedule.at(pick.place).entries, false);
    }
    barFrom(block, schedule, pick);
    return block;
}

/// The pick as an item that can stand alone.
Item lifted(const Schedule& schedule, Pick pick, int toBlock) {
    Item item = schedule.at(pick.place);
    item.fixedOffset.reset();
    for (Entry& entry : item.entries) {
        entry.slot = Entry::kNoSlot;
        entry.byHand = schedule.planned();
        if (const Order* order = findOrder(schedule.plan.orders, entry.order)) {
            const Timeline timeline(schedule.settings);
            const auto dayOf = [&](int block) {
                return order->booking.dayOf(timeline.wall(timeline.blockStart(block)));
            };
            entry.daysMoved =
                static_cast<qint16>(entry.daysMoved + dayOf(pick.place.block).daysTo(dayOf(toBlock)));
        }
    }
    if (!isWhole(schedule, pick)) {
        item.entries = entriesOf(schedule, pick, item.entries, true);
        item.arrival = item.inStream() ? schedule.nextArrival : Item::kNoArrival;
    }
    return item;
}

/// Joins a neighbour where that is allowed, and otherwise stands alone.
Offer setDown(const Schedule& schedule, Referee& referee, const Item& item, Place target, Instant now) {
    const Block& block = referee.block(target.block);
    const int settled = settledCount(schedule, block, target.block, now);
    std::vector<Join> joins;
    if (target.position > 0 && gathers(schedule, block.items[target.position - 1], item)) {
        joins.push_back(Join::Previous);
    }
    if (target.position < block.items.size() && gathers(schedule, block.items[target.position], item)) {
        joins.push_back(Join::Next);
    }
    joins.push_back(Join::None);
    Offer refused;
    for (const Join join : joins) {
        Offer offer = offerAt(referee, {target.block, target.position, join}, item, settled);
        if (!offer.refusal) {
            return offer;
        }
        keepTelling(refused.refusal, offer.refusal);
    }
    return refused;
}

struct Move {
    QString refusal;
    Block source;
    Offer landing;
};

/// Like a removal, a move may leave two of a kind touching where the pick stood. It breaks no other rule.
Move tryMove(const Schedule& schedule, Referee& referee, Pick pick, Place target, Instant now) {
    if (const QString reason = whyNotTouch(schedule, pick); !reason.isEmpty()) {
        return {reason};
    }
    if (schedule.at(pick.place).isPart()) {
        return {Text::tr(
            "in a stream, a programme that runs on cannot be moved; remove it and send it in again")};
    }
    if (target.block < 0 || target.block > schedule.blocks.size() ||
        (schedule.planned() && !schedule.blocks.value(target.block).planned()) || target.position < 0 ||
        target.position > referee.block(target.block).items.size()) {
        return {Text::tr("there is no such place")};
    }
    const int from = pick.place.block;
    const bool sameBlock = target.block == from;
    // Nothing goes before a fixed event at the top of the block, so that place means the one after it.
    const Block& contents = referee.block(target.block);
    const auto gaps = gapsOf(contents, referee.blockLength());
    const auto* opening =
        std::ranges::find_if(gaps, [](const Gap& gap) { return gap.length() > Duration::zero(); });
    target.position = std::max(target.position, opening == gaps.end() ? 0 : opening->first);
    if (sameBlock && isWhole(schedule, pick) && target.position > pick.place.position) {
        --target.position;
    }

    Move move{.source = without(schedule, pick)};
    referee.setBlock(from, move.source);
    move.landing = setDown(schedule, referee, lifted(schedule, pick, target.block), target, now);
    Refusal refusal = move.landing.refusal;
    if (!refusal) {
        referee.setBlock(target.block, move.landing.block);
        referee.setBlock(from, schedule.blocks[from]);
        refusal = referee.judge(from, sameBlock ? move.landing.block : move.source,
                                Referee::Scope::ExceptNeighbours);
    }
    move.refusal = refusal ? refusal.reason() : QString();
    return move;
}

QString whyNotReplaceable(const Schedule& schedule, Pick pick) {
    if (const QString reason = whyNotTouch(schedule, pick); !reason.isEmpty()) {
        return reason;
    }
    const Item& item = schedule.at(pick.place);
    if (item.isPart()) {
        return Text::tr("it runs on over several blocks");
    }
    if (item.entries[std::max(pick.entry, 0)].half != Half::None) {
        return Text::tr("it is half of a bookend; change the spots of its order");
    }
    return pick.entry == Pick::kWholeItem && item.entries.size() != 1 ? Text::tr("pick one cut of it")
                                                                      : QString();
}

/// Filler may be replaced by a song as well.
bool suits(const Item& item, const Cut& cut) {
    return cut.duration >= Duration::zero() &&
           (cut.kind == item.kind || (item.kind == Kind::Filler && cut.kind == Kind::Programme));
}

/// Filler gives way, from the end of the gap, to a longer cut.
Block withReplacement(const Schedule& schedule, Pick pick, const Cut& cut) {
    Block block = schedule.blocks[pick.place.block];
    Entry& entry = block.items[pick.place.position].entries[std::max(pick.entry, 0)];
    const int slot = entry.slot;
    entry = entryOf(cut, schedule.planned() ? schedule.rules.overlap : Duration());
    entry.slot = slot;
    entry.byHand = schedule.planned();
    for (const Gap& gap : gapsOf(block, schedule.settings.blockLength)) {
        const bool holdsPick = gap.first <= pick.place.position && pick.place.position < gap.end;
        Duration free = gap.free();
        for (int position = gap.end - 1;
             holdsPick && free < Duration::zero() && position > pick.place.position; --position) {
            if (givesWay(block.items.at(position))) {
                free += block.items.takeAt(position).duration();
            }
        }
    }
    return block;
}

} // namespace

void removePick(Schedule& schedule, Pick pick, Instant now) {
    const QString sentence = Text::tr("It cannot be removed: %1");
    refuseIf(sentence, whyNotTouch(schedule, pick));
    const Item item = schedule.at(pick.place);
    Instant start = Timeline(schedule.settings).blockStart(pick.place.block) +
                    itemOffsets(schedule.blocks.at(pick.place.block))[pick.place.position] -
                    item.entries.first().from;
    for (int cut = 0; !holds(schedule, pick, cut); ++cut) {
        start += item.entries[cut].duration;
    }
    refuseIf(sentence, schedule.onAir && start < now ? Text::tr("it has already aired") : QString());
    Blocks blocks = schedule.blocks;
    blocks[pick.place.block] = without(schedule, pick);
    for (int index = 0; item.isPart() && index < blocks.size(); ++index) {
        for (int position = static_cast<int>(blocks.at(index).items.size()) - 1; position >= 0; --position) {
            if (const Item& part = blocks.at(index).items[position]; part.arrival == item.arrival) {
                refuseIf(sentence, part.locked || blocks.at(index).locked ? Text::tr("a part of it is locked")
                                                                          : QString());
                blocks[index].items.removeAt(position);
                markEdited(blocks[index]);
            }
        }
    }
    noteTakenOut(schedule, pick);
    schedule.blocks = std::move(blocks);
    trimBlocks(schedule);
}

QString whyNotMove(const Schedule& schedule, Pick pick, Place target, Instant now) {
    Referee referee(schedule, now);
    return tryMove(schedule, referee, pick, target, now).refusal;
}

Pick movePick(Schedule& schedule, Pick pick, Place target, Instant now) {
    Referee referee(schedule, now);
    const Move move = tryMove(schedule, referee, pick, target, now);
    refuseIf(Text::tr("It cannot go there: %1"), move.refusal);
    const Item moved = lifted(schedule, pick, target.block);
    const bool isOnePlay = moved.entries.size() == 1 || !isWhole(schedule, pick);
    const Item& landed = move.landing.block.items[move.landing.position];
    schedule.nextArrival += landed.arrival == schedule.nextArrival ? 1 : 0;
    schedule.blocks.resize(std::max<qsizetype>(schedule.blocks.size(), target.block + 1));
    schedule.blocks[pick.place.block] = move.source;
    schedule.blocks[target.block] = move.landing.block;
    markEdited(schedule.blocks[target.block]);
    trimBlocks(schedule, target.block + 1);
    schedule.freeOrder = !schedule.planned() && orderOf(schedule) == packing::Order::Free;
    return {{target.block, move.landing.position},
            isOnePlay && landed.entries.size() > moved.entries.size() ? move.landing.entry
                                                                      : Pick::kWholeItem};
}

QList<int> replacements(const Schedule& schedule, Pick pick, const QList<Cut>& library, Instant now) {
    if (!whyNotReplaceable(schedule, pick).isEmpty()) {
        return {};
    }
    const Item& item = schedule.at(pick.place);
    const Cut& old = *item.entries[std::max(pick.entry, 0)].cut;
    Referee referee(schedule, now);
    QList<int> found;
    for (int index = 0; index < library.size(); ++index) {
        const Cut& cut = library[index];
        if (suits(item, cut) && cut != old && !cut.source->gone &&
            !referee.judge(pick.place.block, withReplacement(schedule, pick, cut))) {
            found.append(index);
        }
    }
    std::ranges::stable_sort(found, {},
                             [&](int index) { return abs(library[index].duration - old.duration); });
    return found;
}

void replaceCut(Schedule& schedule, Pick pick, const Cut& cut, Instant now) {
    const QString sentence = Text::tr("It cannot be replaced: %1");
    refuseIf(sentence, whyNotReplaceable(schedule, pick));
    refuseIf(sentence, suits(schedule.at(pick.place), cut)
                           ? QString()
                           : Text::tr("“%1” is of another kind").arg(cut.title));
    Block block = withReplacement(schedule, pick, cut);
    const Refusal refusal = Referee(schedule, now).judge(pick.place.block, block);
    refuseIf(sentence, refusal ? refusal.reason() : QString());
    barFrom(block, schedule, pick);
    noteTakenOut(schedule, pick);
    schedule.blocks[pick.place.block] = block;
}

void setItemLocked(Schedule& schedule, Place place, bool locked) {
    if (!exists(schedule, {place}) || schedule.at(place).isFixedEvent()) {
        throw Error(Text::tr("It cannot be locked: %1").arg(whyNotTouch(schedule, {place})));
    }
    const Item item = schedule.at(place);
    schedule.blocks[place.block].items[place.position].locked = locked;
    for (int index = 0; item.isPart() && index < schedule.blocks.size(); ++index) {
        for (int position = 0; position < schedule.blocks.at(index).items.size(); ++position) {
            if (schedule.at({index, position}).arrival == item.arrival) {
                schedule.blocks[index].items[position].locked = locked;
            }
        }
    }
}

} // namespace hourblock::inline stream
