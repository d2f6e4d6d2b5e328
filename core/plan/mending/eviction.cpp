#include "core/plan/mending/eviction.h"

#include "core/rules/referee.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

const Entry& refusedIn(const Block& block, const Refusal& refusal) {
    return block.items[refusal.position].entries[refusal.entry];
}

/// Names an entry within its block, wherever it shifts to.
std::pair<int, QString> nameOf(const Entry& entry) {
    return {entry.slot, entry.cut->title};
}

/// A show answers to its clock. Filler answers to the closer where that just chose it, or found no shorter
/// run.
bool isExempt(const Block& block, const Refusal& refusal, Owed::Then then) {
    const Entry& entry = refusedIn(block, refusal);
    const bool inShowSlot =
        block.clock != kDefaultClock && block.frame.value(entry.slot).kind == SlotKind::Show;
    const bool closersChoice = then == Owed::Then::Elsewhere || (refusal.wholeItem && !block.basis->edited);
    const bool askedFor =
        traitsOf(block.frame.value(entry.slot).kind).names == Subject::Filler && refusal.wholeItem;
    return entry.isPart() || inShowSlot || askedFor || (entry.cut->kind == Kind::Filler && closersChoice);
}

/// What nobody asked for leaves first, then the lowest priority, then the latest in the block.
Refusal firstToLeave(const Owed& owed, const Block& block, const std::vector<Refusal>& refusals) {
    return std::ranges::min(refusals, {}, [&](const Refusal& refusal) {
        const Entry& entry = refusedIn(block, refusal);
        const Order* order = owed.order(entry.order);
        return std::tuple(entry.byHand, order != nullptr, order != nullptr ? order->priority : 0,
                          -refusal.position, -refusal.entry);
    });
}

void evictFrom(Mending& mending, Referee& referee, int block, Owed::Then then) {
    const Context& context = mending.context();
    std::set<std::pair<int, QString>> spared;
    while (context.isOpen(block) && !mending.reframed().contains(block)) {
        const Block contents = context.block(block);
        std::vector<Refusal> refusals = referee.refusals(block);
        // Closing keeps such a rule where it can, so what it has just chosen stands.
        if (std::erase_if(refusals, std::mem_fn(&Refusal::yields)) > 0 && then != Owed::Then::Elsewhere) {
            mending.reopen(block);
        }
        std::erase_if(refusals, [&](const Refusal& refusal) {
            return spared.contains(nameOf(refusedIn(contents, refusal))) || isExempt(contents, refusal, then);
        });
        if (refusals.empty()) {
            return;
        }
        const Refusal worst = firstToLeave(mending.owed(), contents, refusals);
        const Item& item = contents.items[worst.position];
        const auto isWorst = [&](const Airing& airing) {
            return airing.place.position == worst.position && airing.entryIndex == worst.entry;
        };
        if (item.kind == Kind::Programme && item.entries.size() > 1 &&
            item.duration() > context.rules.maxSweep.value_or(Duration::max())) {
            mending.reopen(block); // Closing gathers the sweeps anew.
        } else {
            mending.takeOut(block, isWorst, then, worst.reason());
        }
        if (context.block(block) == contents) {
            spared.insert(nameOf(refusedIn(contents, worst)));
            continue;
        }
        referee.setBlock(block, context.block(block));
        if (item.kind != Kind::Commercial) {
            return; // All that follows has shifted, and closing mends the other songs.
        }
    }
}

} // namespace

void evictRefused(Mending& mending, Owed::Then then) {
    if (mending.audited().empty()) {
        return;
    }
    Referee referee(mending.context().schedule, mending.context().now);
    for (const int block : mending.audited()) {
        evictFrom(mending, referee, block, then);
    }
}

} // namespace hourblock::plan
