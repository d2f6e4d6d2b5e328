#include "core/rules/rule_makers.h"
#include "core/rules/separation_ledger.h"

#include <QHash>

#include <map>

namespace hourblock::inline rules {
namespace {

/// Cuts of one advertiser, artist or title start no closer together than the station allows. The two
/// spots of a bookend are not held against each other.
class SeparationRule : public Rule {
public:
    explicit SeparationRule(const Rules& rules) : m_ledger(rules) {}

    Reason judgeTime(const Entry& entry, Instant start) const override {
        const auto clash = m_ledger.clash(m_ledger.keysOf(*entry.cut), start, partnerOf(entry, start));
        return clash ? [clash] { return clash->reason(); } : Reason();
    }

    void add(const Entry& entry, Instant start) override {
        m_ledger.add(m_ledger.keysOf(*entry.cut), start);
        if (entry.half != Half::None) {
            m_halves[entry.order].emplace(start, entry.half);
        }
    }
    void remove(const Entry& entry, Instant start) override {
        m_ledger.remove(m_ledger.keysOf(*entry.cut), start);
        if (entry.half != Half::None) {
            m_halves[entry.order].erase(start);
        }
    }
    Duration reach() const override { return m_ledger.reach(); }

private:
    /// When the other half starts, if that is held.
    std::optional<Instant> partnerOf(const Entry& entry, Instant start) const {
        const auto halves = entry.half == Half::None ? m_halves.cend() : m_halves.constFind(entry.order);
        if (halves == m_halves.cend()) {
            return std::nullopt;
        }
        auto other = halves->upper_bound(start);
        if (entry.half == Half::Closes) {
            other = other == halves->begin() ? halves->end() : std::prev(other);
        }
        return other != halves->end() && other->second != entry.half ? std::optional(other->first)
                                                                     : std::nullopt;
    }

    SeparationLedger m_ledger;
    QHash<QString, std::map<Instant, Half>> m_halves; ///< By order.
};

} // namespace

std::unique_ptr<Rule> makeSeparationRule(const Schedule& schedule, const Timeline& /*timeline*/) {
    auto rule = std::make_unique<SeparationRule>(schedule.rules);
    return rule->reach() > Duration::zero() ? std::move(rule) : nullptr;
}

} // namespace hourblock::inline rules
