#include "core/model/running_order.h"
#include "core/model/text.h"
#include "core/rules/rule_makers.h"

#include <algorithm>

namespace hourblock::inline rules {
namespace {

std::vector<Duration> lockedOffsets(const Block& block) {
    const std::vector<Duration> offsets = itemOffsets(block);
    std::vector<Duration> locked;
    for (qsizetype position = 0; position < block.items.size(); ++position) {
        if (block.items[position].locked) {
            locked.push_back(offsets[position]);
        }
    }
    return locked;
}

/// A locked block takes nothing and gives nothing up, and a locked item keeps its air time.
class LockRule : public Rule {
public:
    Reason judgeChange(const Change& change) const override {
        if (change.before.locked) {
            return [] { return Text::tr("the block is locked"); };
        }
        if (std::ranges::any_of(change.before.items, &Item::locked) &&
            lockedOffsets(change.before) != lockedOffsets(change.after)) {
            return [] { return Text::tr("would move a locked item"); };
        }
        return {};
    }
};

} // namespace

std::unique_ptr<Rule> makeLockRule(const Schedule& /*schedule*/, const Timeline& /*timeline*/) {
    return std::make_unique<LockRule>();
}

} // namespace hourblock::inline rules
