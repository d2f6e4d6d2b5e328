#include "core/broadcast/gaps.h"
#include "core/broadcast/rules/rule_makers.h"
#include "core/broadcast/text.h"

namespace hourblock {
namespace {

/// Sweeps and breaks keep to their lengths. One programme alone is no sweep, and may be longer.
class LengthRule : public Rule {
public:
    explicit LengthRule(const Rules& rules)
        : m_rules{.maxSweep = rules.maxSweep, .maxBreak = rules.maxBreak} {}

    Reason judgeSeat(const Seat& seat) const override {
        const Item& item = seat.item();
        const bool isBreak = item.kind == Kind::Commercial;
        const std::optional<Duration> limit = gatherLimit(m_rules, item.kind);
        if (!limit || (!isBreak && item.cuts.size() == 1) || item.duration() <= *limit) {
            return {};
        }
        return [isBreak, limit = *limit] {
            return (isBreak ? Text::tr("break longer than %1") : Text::tr("sweep longer than %1"))
                .arg(formatDuration(limit));
        };
    }

private:
    Rules m_rules;
};

} // namespace

std::unique_ptr<Rule> makeLengthRule(const Schedule& schedule, const Clock& /*clock*/) {
    const Rules& rules = schedule.rules;
    return rules.maxSweep || rules.maxBreak ? std::make_unique<LengthRule>(rules) : nullptr;
}

} // namespace hourblock
