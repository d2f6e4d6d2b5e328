#include "core/model/text.h"
#include "core/rules/rule_makers.h"
#include "core/rules/song_ledger.h"

namespace hourblock::inline rules {
namespace {

/// The song rules of one kind. A share is the whole week's to keep, so no one song is refused for it.
class SongLimitRule : public Rule {
public:
    SongLimitRule(const Schedule& schedule, const QList<SongRule>& rules, const Timeline& timeline)
        : m_ledger(schedule, rules, timeline), m_isRow(rules.first().limit == SongRule::Limit::InARow) {}

    Reason judgeTime(const Entry& entry, Instant start) const override {
        return m_isRow ? Reason() : judge(entry, start);
    }
    Reason judgeAmongAll(const Entry& entry, Instant start) const override {
        return m_isRow ? judge(entry, start) : Reason();
    }

    void add(const Entry& entry, Instant start) override {
        m_ledger.add(m_ledger.marksOf(*entry.cut), start);
    }
    void remove(const Entry& entry, Instant start) override {
        m_ledger.remove(m_ledger.marksOf(*entry.cut), start);
    }

    // The referee keeps a rule up to date only if it reaches somewhere.
    Duration reach() const override { return std::max(m_ledger.reach(), Duration(1)); }

private:
    Reason judge(const Entry& entry, Instant start) const {
        for (const SongLedger::Key key : m_ledger.marksOf(*entry.cut).keys) {
            if (m_ledger.breaks(key, start)) {
                return [rule = m_ledger.rules()[key.rule]] {
                    return Text::tr("song rule: %1").arg(songRuleText(rule));
                };
            }
        }
        return {};
    }

    SongLedger m_ledger;
    bool m_isRow;
};

std::unique_ptr<Rule> makeSongRule(const Schedule& schedule, const Timeline& timeline,
                                   SongRule::Limit limit) {
    QList<SongRule> rules = schedule.rules.songRules;
    rules.removeIf([limit](const SongRule& rule) { return rule.limit != limit; });
    return rules.isEmpty() ? nullptr : std::make_unique<SongLimitRule>(schedule, rules, timeline);
}

} // namespace

std::unique_ptr<Rule> makeNeverRule(const Schedule& schedule, const Timeline& timeline) {
    return makeSongRule(schedule, timeline, SongRule::Limit::Never);
}

std::unique_ptr<Rule> makeAtMostRule(const Schedule& schedule, const Timeline& timeline) {
    return makeSongRule(schedule, timeline, SongRule::Limit::AtMost);
}

std::unique_ptr<Rule> makeInARowRule(const Schedule& schedule, const Timeline& timeline) {
    return makeSongRule(schedule, timeline, SongRule::Limit::InARow);
}

} // namespace hourblock::inline rules
