#include "core/broadcast/rules/rule_makers.h"
#include "core/broadcast/text.h"

namespace hourblock {
namespace {

/// A locked block takes nothing and gives nothing up.
class LockRule : public Rule {
public:
    Reason judgeChange(const Change& change) const override {
        if (!change.before.locked) {
            return {};
        }
        return [] { return Text::tr("the block is locked"); };
    }
};

} // namespace

std::unique_ptr<Rule> makeLockRule(const Schedule& /*schedule*/, const Clock& /*clock*/) {
    return std::make_unique<LockRule>();
}

} // namespace hourblock
