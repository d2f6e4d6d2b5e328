#include "core/broadcast/planning/breaks.h"

#include "core/broadcast/gaps.h"
#include "core/broadcast/placing/offer.h"
#include "core/broadcast/planning/period.h"
#include "core/broadcast/text.h"

#include <algorithm>
#include <map>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

QList<Item> gatherUpTo(const std::vector<const Cut*>& programmes, Duration limit) {
    QList<Item> sweeps;
    Duration length{};
    for (const Cut* cut : programmes) {
        if (sweeps.isEmpty() || length + cut->duration > limit) {
            sweeps.append({.kind = Kind::Programme, .arrival = kPlanned});
            length = 0ms;
        }
        sweeps.last().cuts.append(*cut);
        length += cut->duration;
    }
    return sweeps;
}

/// The sorts of place for a spot, best first.
enum class Sort : quint8 { BetweenProgrammes, BesideFixedEvent, InBreak, EdgeOfBlock, InsideSweep };

struct Slot {
    Sort sort = Sort::BetweenProgrammes;
    int position = 0; ///< A break to join, a sweep to divide, or the item that a new break goes before.
    int cut = 0;      ///< Where the sweep is divided.
    Duration offset{};
    Duration load{};
};

/// The sort of a new break before the item at `position`, where one can stand.
std::optional<Sort> sortOfJoin(Referee& referee, int index, int position) {
    const QList<Item>& items = referee.block(index).items;
    const Item* before = position > 0 ? &items[position - 1] : nullptr;
    const Item* after = position < items.size() ? &items[position] : nullptr;
    if (before == nullptr || after == nullptr) {
        // After a block without a programme, a break at the top could be the next thing heard after another.
        const QList<Item>& previous = referee.block(index - 1).items;
        const bool adrift = before == nullptr && index > 0 &&
                            std::ranges::find(previous, Kind::Programme, &Item::kind) == previous.end();
        return adrift ? std::nullopt : std::optional(Sort::EdgeOfBlock);
    }
    if (before->fixedOffset || after->fixedOffset) {
        return Sort::BesideFixedEvent;
    }
    return before->kind == after->kind ? std::optional(Sort::BetweenProgrammes) : std::nullopt;
}

std::vector<Slot> slotsIn(Referee& referee, const Rules& rules, int index, const Gap& gap) {
    const QList<Item>& items = referee.block(index).items;
    std::vector<Slot> found;
    Duration offset{};
    for (int position = gap.first; position <= gap.end; ++position) {
        if (const std::optional<Sort> sort = sortOfJoin(referee, index, position)) {
            found.push_back({*sort, position, 0, offset});
        }
        if (position == gap.end) {
            break;
        }
        const Item& item = items[position];
        if (item.kind == Kind::Commercial && rules.maxBreak) {
            found.push_back({Sort::InBreak, position, 0, offset, item.duration()});
        }
        for (int cut = 0; cut < item.cuts.size(); offset += item.cuts[cut++].duration) {
            if (cut > 0 && item.kind == Kind::Programme) {
                found.push_back({Sort::InsideSweep, position, cut, offset});
            }
        }
    }
    return found;
}

Block withSpot(Block block, const Slot& slot, const Cut& spot) {
    if (slot.sort == Sort::InBreak) {
        block.items[slot.position].cuts.append(spot);
    } else if (slot.sort == Sort::InsideSweep) {
        Item rest = block.items[slot.position];
        rest.cuts.remove(0, slot.cut);
        block.items[slot.position].cuts.resize(slot.cut);
        block.items.insert(slot.position + 1, rest);
        block.items.insert(slot.position + 1, itemOf(spot, kPlanned));
    } else {
        block.items.insert(slot.position, itemOf(spot, kPlanned));
    }
    return block;
}

/// A spot, and where among the spots that it must keep apart from, or else among all the rest, it stands.
struct Wanted {
    std::size_t index = 0;
    int rank = 0;
    int among = 1;
    bool repeats = false;
};

/// The advertisers with the most spots come first.
std::vector<Wanted> inOrderOfNeed(const std::vector<Play>& spots) {
    std::map<quint64, int> counts;
    for (const Play& spot : spots) {
        ++counts[advertiserKey(*spot.cut)];
    }
    const int singles =
        static_cast<int>(std::ranges::count(counts, 1, [](const auto& entry) { return entry.second; }));
    std::map<quint64, int> ranks;
    int single = 0;
    std::vector<Wanted> wanted;
    for (std::size_t index = 0; index < spots.size(); ++index) {
        const quint64 key = advertiserKey(*spots[index].cut);
        wanted.push_back(counts[key] > 1 ? Wanted{index, ranks[key]++, counts[key], true}
                                         : Wanted{index, single++, singles});
    }
    std::ranges::stable_sort(wanted, {}, [&](const Wanted& one) {
        return std::tuple(one.repeats ? -one.among : 0, one.repeats ? one.rank : 0,
                          -spots[one.index].cut->duration);
    });
    return wanted;
}

void sortForSpot(std::vector<Slot>& found, const Wanted& wanted, Duration length, Spacing spacing) {
    const Duration ideal = length * (2 * wanted.rank + 1) / (2 * wanted.among);
    std::ranges::stable_sort(found, {}, [&](const Slot& slot) {
        if (!wanted.repeats || spacing == Spacing::Even) {
            return std::tuple(slot.sort, wanted.repeats ? 0ms : slot.load, abs(slot.offset - ideal));
        }
        const bool lastResort = slot.sort == Sort::InsideSweep && spacing == Spacing::EarliestBreak;
        return std::tuple(lastResort ? Sort::InsideSweep : Sort::BetweenProgrammes, 0ms, slot.offset);
    });
}

/// Moves one spot out of a break of several to where two programmes touch. Returns whether one could go.
bool partProgrammes(Referee& referee, int index, int gap) {
    const Block block = referee.block(index);
    const Gap range = gapsOf(block, referee.blockLength())[gap];
    const auto isProgramme = [&block](int position) {
        return position >= 0 && position < block.items.size() &&
               block.items[position].kind == Kind::Programme;
    };
    for (int join = range.first; join <= range.end; ++join) {
        for (int from = range.first; isProgramme(join - 1) && isProgramme(join) && from < range.end; ++from) {
            const Item& item = block.items[from];
            for (int cut = 0; item.kind == Kind::Commercial && item.cuts.size() > 1 && cut < item.cuts.size();
                 ++cut) {
                Block proposed = block;
                proposed.items[from].cuts.removeAt(cut);
                proposed.items.insert(join, itemOf(item.cuts[cut], kPlanned));
                if (!referee.trySet(index, proposed)) {
                    return true;
                }
            }
        }
    }
    return false;
}

} // namespace

QList<Item> gatherSweeps(const std::vector<const Cut*>& programmes, std::optional<Duration> maxSweep,
                         int wanted) {
    Duration limit = maxSweep.value_or(-1ms);
    const qsizetype count = std::max<qsizetype>(wanted, gatherUpTo(programmes, limit).size());
    for (Duration tooShort = -1s; limit - tooShort > 1s;) {
        const Duration middle = (limit + tooShort) / 2;
        (gatherUpTo(programmes, middle).size() <= count ? limit : tooShort) = middle;
    }
    return gatherUpTo(programmes, limit);
}

std::vector<Refusal> placeSpots(Referee& referee, const Rules& rules, int block, int gap,
                                const std::vector<Play>& spots, Spacing spacing) {
    std::vector<Refusal> refusals(spots.size());
    const auto refused = [&](const Wanted& wanted) {
        const Gap range = gapsOf(referee.block(block), referee.blockLength())[gap];
        std::vector<Slot> found = slotsIn(referee, rules, block, range);
        sortForSpot(found, wanted, range.used, spots[wanted.index].urgent ? Spacing::EarliestSong : spacing);
        const Cut& spot = *spots[wanted.index].cut;
        Refusal& telling =
            refusals[wanted.index] = {[] { return Text::tr("the breaks in its hours are full"); }};
        for (const Slot& slot : found) {
            // Asking about the time alone is much cheaper, and settles most refusals.
            Refusal refusal = referee.judgeTime(spot, referee.clock().blockStart(block) + range.from +
                                                          slot.offset + slot.load);
            if (refusal =
                    refusal ? refusal : referee.trySet(block, withSpot(referee.block(block), slot, spot));
                !refusal) {
                telling = {};
                return false;
            }
            keepTelling(telling, refusal);
        }
        return true;
    };
    // The other spots push everything later, which can make room for one that was refused at first.
    std::vector<Wanted> again;
    for (const Wanted& wanted : inOrderOfNeed(spots)) {
        if (refused(wanted)) {
            again.push_back(wanted);
        }
    }
    std::ranges::for_each(again, refused);
    while (partProgrammes(referee, block, gap)) {
    }
    return refusals;
}

} // namespace hourblock
