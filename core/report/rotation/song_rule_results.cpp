#include "core/report/rotation/song_rule_results.h"

#include "core/model/running_order.h"
#include "core/rules/song_ledger.h"

namespace hourblock::report {

QList<SongRuleResult> songRuleResults(const Schedule& schedule, Days days) {
    const Timeline timeline(schedule.settings);
    const auto [first, end] = blocksOn(schedule, days);
    QList<SongRuleResult> results;
    for (const SongRule& rule : schedule.rules.songRules) {
        SongRuleResult& result = results.emplace_back(SongRuleResult{rule});
        SongLedger ledger(schedule, {rule}, timeline);
        std::map<QDate, Instant> weeks;
        for (const Airing& airing :
             runningOrder(schedule, timeline.blockAt(timeline.blockStart(first) - ledger.reach()),
                          timeline.blockAt(timeline.blockStart(end) + ledger.reach()))) {
            const SongLedger::Marks marks = ledger.marksOf(*airing.cut);
            if (!marks.isSong || airing.entry->continues()) {
                continue;
            }
            const WallTime wall = timeline.wall(airing.start);
            if (airing.place.block >= first && airing.place.block < end && allows(rule.booking, wall)) {
                const auto breaks = [&](SongLedger::Key key) { return ledger.breaks(key, airing.start); };
                ++result.songs;
                result.tagged += marks.keys.isEmpty() ? 0 : 1;
                result.broken += std::ranges::any_of(marks.keys, breaks) ? 1 : 0;
                weeks.emplace(weekOf(rule, wall), airing.start);
            }
            ledger.add(marks, airing.start);
        }
        result.broken += std::ranges::count_if(
            weeks, [&](const auto& week) { return ledger.balance(0, week.second) < 0; });
    }
    return results;
}

} // namespace hourblock::report
