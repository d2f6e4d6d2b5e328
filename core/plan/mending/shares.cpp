#include "core/plan/mending/shares.h"

#include "core/plan/programmes/song_prices.h"

#include <algorithm>
#include <numeric>

namespace hourblock::plan {

Shares::Shares(Mending& mending, const Schedule& before)
    : m_mending(mending), m_before(before), m_audited(mending.audited()) {
    m_audited.insert(mending.reframed().begin(), mending.reframed().end());
    for (const auto& [block, without] : mending.reopened()) {
        if (!without.isEmpty() || mending.context().block(block).basis->edited) {
            m_audited.insert(block);
        }
    }
}

std::vector<Shares::Hour> Shares::hoursOf(const Schedule& schedule, const SongRule& rule,
                                          QDate monday) const {
    const Context& context = m_mending.context();
    const Timeline& timeline = context.timeline;
    const SongLedger ledger(schedule, {rule}, timeline);
    const QTime dayStart(rule.booking.overnight % 24, 0);
    const Interval week{timeline.instantOf(monday, dayStart),
                        timeline.instantOf(monday.addDays(7), dayStart)};
    std::vector<Hour> hours;
    for (const Airing& airing :
         runningOrder(schedule, timeline.blockAt(week.from), timeline.blockAt(week.to) + 1)) {
        const Entry& entry = *airing.entry;
        if (!week.contains(airing.start) || entry.continues()) {
            continue;
        }
        if (hours.empty() || hours.back().block != airing.place.block) {
            hours.push_back({airing.place.block});
        }
        const int gain = ledger.gain(0, ledger.marksOf(*entry.cut), airing.start);
        hours.back().gain += gain;
        hours.back().swappable += gain < 0 && !entry.byHand && entry.order.isEmpty() ? 1 : 0;
    }
    return hours;
}

bool Shares::needs(int block) const {
    const Context& context = m_mending.context();
    return std::ranges::any_of(context.rules.songRules, [&](const SongRule& rule) {
        if (rule.limit != SongRule::Limit::AtLeast) {
            return false;
        }
        const SongLedger ledger(context.schedule, {rule}, context.timeline);
        const auto gainIn = [&](const Schedule& schedule) {
            int gain = 0;
            for (const Airing& airing : runningOrder(schedule, block, block + 1)) {
                gain += ledger.gain(0, ledger.marksOf(*airing.cut), airing.start);
            }
            return gain;
        };
        return gainIn(context.schedule) > gainIn(m_before);
    });
}

void Shares::reopenShortWeeks(int round) {
    const Context& context = m_mending.context();
    const auto balanceOf = [](const std::vector<Hour>& hours) {
        return std::transform_reduce(hours.begin(), hours.end(), 0, std::plus(), std::mem_fn(&Hour::gain));
    };
    for (const SongRule& rule : context.rules.songRules) {
        if (rule.limit != SongRule::Limit::AtLeast || round > SongPrices::kLastRound ||
            std::ranges::none_of(context.library, [&](const Cut& cut) { return hasTag(cut, rule.tag); })) {
            continue;
        }
        std::map<QDate, bool> weeks; // Whether each was audited.
        for (const std::set<int>* blocks : {&m_mending.closed(), &std::as_const(m_audited)}) {
            for (const int block : *blocks) {
                weeks[weekOf(rule, context.timeline.wall(context.top(block)))] |= blocks == &m_audited;
            }
        }
        for (const auto& [monday, audited] : weeks) {
            std::vector<Hour> hours = hoursOf(context.schedule, rule, monday);
            int balance = balanceOf(hours);
            if (balance >= 0 || (!audited && balance >= balanceOf(hoursOf(m_before, rule, monday)))) {
                continue;
            }
            std::ranges::stable_sort(hours, {}, &Hour::gain);
            for (const Hour& hour : hours) {
                const int more = std::min(SongPrices::mostAskedIn(round) - hour.gain, 100 * hour.swappable);
                // The first round may have met hours whose categories have no such songs.
                if (more > 0 && m_mending.mayTakeSpots(hour.block) && (balance < 0 || round > 1)) {
                    m_mending.reopen(hour.block);
                    balance += more;
                }
            }
        }
    }
}

} // namespace hourblock::plan
