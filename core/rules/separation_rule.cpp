#include "core/rules/rule_makers.h"
#include "core/rules/separation_ledger.h"

namespace hourblock::inline rules {
namespace {

/// Cuts of one advertiser, artist or title start no closer together than the station allows.
class SeparationRule : public Rule {
public:
    explicit SeparationRule(const Rules& rules) : m_ledger(rules) {}

    Reason judgeTime(const Entry& entry, Instant start) const override {
        const auto clash = m_ledger.clash(m_ledger.keysOf(*entry.cut), start);
        return clash ? [clash] { return clash->reason(); } : Reason();
    }

    void add(const Entry& entry, Instant start) override { m_ledger.add(m_ledger.keysOf(*entry.cut), start); }
    void remove(const Entry& entry, Instant start) override {
        m_ledger.remove(m_ledger.keysOf(*entry.cut), start);
    }
    Duration reach() const override { return m_ledger.reach(); }

private:
    SeparationLedger m_ledger;
};

} // namespace

std::unique_ptr<Rule> makeSeparationRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    auto rule = std::make_unique<SeparationRule>(schedule.rules);
    return rule->reach() > Duration::zero() ? std::move(rule) : nullptr;
}

} // namespace hourblock::inline rules
