#include "core/broadcast/gaps.h"
#include "core/broadcast/rules/rule_makers.h"
#include "core/broadcast/text.h"

#include <algorithm>

namespace hourblock {
namespace {

/// Whether the next item, fixed events aside, goes on with a programme.
bool aPartFollows(const Seat& seat) {
    for (const auto& [block, first] :
         {std::pair(&seat.block, seat.position + 1), std::pair(&seat.nextBlock, 0)}) {
        const auto next = std::find_if(block->items.begin() + first, block->items.end(),
                                       [](const Item& item) { return !item.fixedOffset; });
        if (next != block->items.end()) {
            return continues(*next);
        }
    }
    return false;
}

/// Only fixed events come between the parts of a programme that runs on.
class RunOnRule : public Rule {
public:
    Reason judgeSeat(const Seat& seat) const override {
        const Item& item = seat.item();
        const QList<Item>& items = seat.block.items;
        const bool interrupts = item.runOnOffset ? !continues(item) && seat.position + 1 < items.size() &&
                                                       continues(items[seat.position + 1])
                                                 : aPartFollows(seat);
        if (interrupts || (item.runOnOffset && item.cuts.size() > 1)) {
            return [] { return Text::tr("would interrupt a programme"); };
        }
        return {};
    }
};

} // namespace

std::unique_ptr<Rule> makeRunOnRule(const Schedule& schedule, const Clock& /*clock*/) {
    return schedule.rules.runOn ? std::make_unique<RunOnRule>() : nullptr;
}

} // namespace hourblock
