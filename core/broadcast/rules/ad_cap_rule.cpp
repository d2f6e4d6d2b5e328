#include "core/broadcast/rules/ad_ledger.h"
#include "core/broadcast/rules/rule_makers.h"

namespace hourblock {
namespace {

/// No clock hour or daypart holds more ad time than the station allows.
class AdCapRule : public Rule {
public:
    AdCapRule(const Rules& rules, const Clock& clock)
        : m_ledger(rules, clock), m_reach(std::chrono::hours(rules.daypartCaps.isEmpty() ? 1 : 25)) {}

    Reason judgeTime(const Cut& cut, Instant start) const override {
        if (cut.kind != Kind::Commercial) {
            return {};
        }
        const std::optional<AdCap> cap = m_ledger.exceeded(start, cut.duration);
        return cap ? [cap] { return cap->reason(); } : Reason();
    }

    void add(const Cut& cut, Instant start) override {
        if (cut.kind == Kind::Commercial) {
            m_ledger.add(start, cut.duration);
        }
    }

    void remove(const Cut& cut, Instant start) override {
        if (cut.kind == Kind::Commercial) {
            m_ledger.remove(start, cut.duration);
        }
    }

    Duration reach() const override { return m_reach; }

private:
    AdLedger m_ledger;
    Duration m_reach;
};

} // namespace

std::unique_ptr<Rule> makeAdCapRule(const Schedule& schedule, const Clock& clock) {
    return capsAds(schedule.rules) ? std::make_unique<AdCapRule>(schedule.rules, clock) : nullptr;
}

} // namespace hourblock
