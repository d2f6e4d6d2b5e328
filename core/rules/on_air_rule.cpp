#include "core/model/text.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
namespace {

/// The past cannot be changed.
class OnAirRule : public Rule {
public:
    Reason judgeChange(const Change& change) const override {
        if (change.since >= change.now) {
            return {};
        }
        return [] { return Text::tr("that time has already aired"); };
    }
};

} // namespace

std::unique_ptr<Rule> makeOnAirRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    return schedule.onAir ? std::make_unique<OnAirRule>() : nullptr;
}

} // namespace hourblock::inline rules
