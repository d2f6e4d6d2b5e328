#include "core/rules/ad_ledger.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
namespace {

/// No clock hour or daypart holds more ad time than the station allows.
class AdCapRule : public Rule {
public:
    AdCapRule(const Rules& rules, const Timeline& timeline)
        : m_ledger(rules, timeline), m_reach(std::chrono::hours(rules.daypartCaps.isEmpty() ? 1 : 25)) {}

    Reason judgeTime(const Entry& entry, Instant start) const override {
        if (entry.cut->kind != Kind::Commercial) {
            return {};
        }
        const std::optional<AdCap> cap = m_ledger.exceeded(start, entry.duration);
        return cap ? [cap] { return cap->reason(); } : Reason();
    }

    void add(const Entry& entry, Instant start) override {
        if (entry.cut->kind == Kind::Commercial) {
            m_ledger.add(start, entry.duration);
        }
    }

    void remove(const Entry& entry, Instant start) override {
        if (entry.cut->kind == Kind::Commercial) {
            m_ledger.remove(start, entry.duration);
        }
    }

    Duration reach() const override { return m_reach; }

private:
    AdLedger m_ledger;
    Duration m_reach;
};

} // namespace

std::unique_ptr<Rule> makeAdCapRule(const Schedule& schedule, const Timeline& timeline) {
    return capsAds(schedule.rules) ? std::make_unique<AdCapRule>(schedule.rules, timeline) : nullptr;
}

} // namespace hourblock::inline rules
