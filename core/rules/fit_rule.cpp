#include "core/model/gaps.h"
#include "core/model/text.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
namespace {

/// Nothing runs past the end of its block, or into a fixed event.
class FitRule : public Rule {
public:
    explicit FitRule(Duration blockLength) : m_blockLength(blockLength) {}

    Reason judgeChange(const Change& change) const override {
        const auto after = gapsOf(change.after, m_blockLength);
        for (qsizetype index = 0; index < after.size(); ++index) {
            if (after[index].free() >= Duration::zero()) {
                continue;
            }
            const Gap before = gapsOf(change.before, m_blockLength).value(index);
            if (after[index].free() < before.free()) {
                const Duration free = std::max(before.free() + before.filler, Duration::zero());
                return [free, byFixedEvent = index + 1 < after.size()] {
                    return (byFixedEvent ? Text::tr("only %1 to a fixed event") : Text::tr("only %1 free"))
                        .arg(formatDuration(free));
                };
            }
        }
        return {};
    }

private:
    Duration m_blockLength;
};

/// A planned block is closed again after every change, so only what closing cannot take out must fit: up to
/// each start that is held to the second, and up to the end.
class PlannedFitRule : public Rule {
public:
    explicit PlannedFitRule(Duration blockLength) : m_blockLength(blockLength) {}

    Reason judgeChange(const Change& change) const override {
        const Duration overrun = overrunOf(change.after);
        if (overrun == Duration::zero() || overrun <= overrunOf(change.before)) {
            return {};
        }
        return [overrun] {
            return Text::tr("what starts on its second would be %1 late").arg(formatRounded(overrun));
        };
    }

private:
    static bool givesWayToClosing(const Item& item, const Entry& entry, SlotKind slot) {
        const bool isChosen = traitsOf(slot).names == Subject::Songs || slot == SlotKind::Padding;
        return item.live ||
               (isChosen && item.kind != Kind::Commercial && !entry.byHand && entry.order.isEmpty());
    }

    Duration overrunOf(const Block& block) const {
        Duration overrun{};
        Duration reached{};
        int opened = Entry::kNoSlot;
        for (const Item& item : block.items) {
            for (const Entry& entry : item.entries) {
                const Slot slot = block.frame.value(entry.slot);
                if (entry.slot > opened && slot.at && slot.within == Duration::zero()) {
                    // A spot that joins a break at its front is inside that slot.
                    const bool joined = &entry != &item.entries.first() && item.kind == Kind::Commercial;
                    overrun += joined ? Duration() : std::max(reached - *slot.at, Duration::zero());
                    reached = joined ? std::max(reached, *slot.at) : *slot.at;
                }
                opened = std::max(opened, entry.slot);
                const bool isSlotless = entry.slot == Entry::kNoSlot && entry.duration > kLongestSong;
                reached += givesWayToClosing(item, entry, isSlotless ? SlotKind::Show : slot.kind)
                               ? Duration()
                               : entry.duration;
            }
        }
        return overrun + std::max(reached - m_blockLength, Duration::zero());
    }

    Duration m_blockLength;
};

} // namespace

std::unique_ptr<Rule> makeFitRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    if (schedule.planned()) {
        return std::make_unique<PlannedFitRule>(schedule.settings.blockLength);
    }
    return std::make_unique<FitRule>(schedule.settings.blockLength);
}

} // namespace hourblock::inline rules
