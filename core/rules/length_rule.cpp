#include "core/model/gaps.h"
#include "core/model/text.h"
#include "core/rules/break_company.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
namespace {

/// Sweeps and breaks keep to their lengths, and a break to its slot's. One programme alone is no sweep,
/// and may be longer.
class LengthRule : public Rule {
public:
    explicit LengthRule(const Rules& rules)
        : m_rules{.maxSweep = rules.maxSweep, .maxBreak = rules.maxBreak} {}

    Reason judgeSeat(const Seat& seat) const override {
        const Item& item = seat.item();
        const bool isBreak = item.kind == Kind::Commercial;
        std::optional<Duration> limit = gatherLimit(m_rules, item.kind);
        for (const Entry& entry : item.entries) {
            if (const Slot slot = seat.block.frame.value(entry.slot);
                isBreak && slot.kind == SlotKind::Break) {
                limit = std::min(slot.length, limit.value_or(slot.length));
            }
        }
        // A credit counts towards the longest break, and has its own time beside the slot's.
        Duration whole = item.duration();
        for (const int step : {-1, 1}) {
            for (const Item* credit : creditsBeside(seat.block, seat.position, step)) {
                whole += credit->duration();
            }
        }
        if (isBreak && item.duration() <= limit && whole > m_rules.maxBreak.value_or(whole)) {
            return [most = *m_rules.maxBreak] {
                return Text::tr("break longer than %1 with its credit").arg(formatDuration(most));
            };
        }
        if (!limit || (!isBreak && item.entries.size() == 1) || item.duration() <= *limit) {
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

std::unique_ptr<Rule> makeLengthRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    const Rules& rules = schedule.rules;
    return rules.maxSweep || rules.maxBreak || schedule.planned() ? std::make_unique<LengthRule>(rules)
                                                                  : nullptr;
}

} // namespace hourblock::inline rules
