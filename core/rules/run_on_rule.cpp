#include "core/model/gaps.h"
#include "core/model/text.h"
#include "core/rules/rule_makers.h"

#include <algorithm>

namespace hourblock::inline rules {
namespace {

/// Whether the next item, fixed events aside, goes on with a programme.
bool aPartFollows(const Seat& seat) {
    for (const auto& [block, first] :
         {std::pair(&seat.block, seat.position + 1), std::pair(&seat.nextBlock, 0)}) {
        const auto next = std::find_if(block->items.begin() + first, block->items.end(),
                                       [](const Item& item) { return !item.isFixedEvent(); });
        if (next != block->items.end()) {
            return next->continues();
        }
    }
    return false;
}

/// Only fixed events come between the parts of a programme that runs on. A planned show has breaks inside.
class RunOnRule : public Rule {
public:
    Reason judgeSeat(const Seat& seat) const override {
        const Item& item = seat.item();
        const QList<Item>& items = seat.block.items;
        const bool interrupts = item.isPart() ? !item.continues() && seat.position + 1 < items.size() &&
                                                    items[seat.position + 1].continues()
                                              : aPartFollows(seat);
        if (interrupts || (item.isPart() && item.entries.size() > 1)) {
            return [] { return Text::tr("would interrupt a programme"); };
        }
        return {};
    }
};

} // namespace

std::unique_ptr<Rule> makeRunOnRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    return schedule.rules.runOn && !schedule.planned() ? std::make_unique<RunOnRule>() : nullptr;
}

} // namespace hourblock::inline rules
