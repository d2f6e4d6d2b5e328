#include "core/broadcast/gaps.h"
#include "core/broadcast/rules/rule_makers.h"
#include "core/broadcast/text.h"

namespace hourblock {
namespace {

/// Only fixed events come between the parts of a programme that runs on.
class RunOnRule : public Rule {
public:
    Reason judgeSeat(const Seat& seat) const override {
        const Item& item = seat.item();
        const QList<Item>& items = seat.block.items;
        const bool interrupts =
            !continues(item) && seat.position + 1 < items.size() && continues(items[seat.position + 1]);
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
