#include "core/broadcast/planning/gap_planner.h"

#include "core/broadcast/text.h"

#include <algorithm>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

constexpr int kLineups = 8;
constexpr Duration kWorthAnotherShow = 30s;

bool anyRefused(const std::vector<Refusal>& refusals) {
    return std::ranges::any_of(refusals, [](const Refusal& refusal) { return static_cast<bool>(refusal); });
}

} // namespace

struct GapPlanner::Attempt {
    Block block;
    std::vector<Refusal> refusals;
    std::pair<qsizetype, int> flaws; ///< Spots refused, then programmes that touch.
};

GapPlanner::GapPlanner(const Period& period, Referee& referee, Stock& stock, int block, int gap)
    : m_period(period), m_rules(period.frame.rules), m_referee(referee), m_block(block), m_gap(gap),
      m_before(referee.block(block)), m_free(range().free()),
      m_to(referee.clock().blockStart(block) + range().to),
      m_untouched(referee, stock, m_rules, from(), m_to),
      m_lead(leadsInTurn() ? m_untouched.lead() : nullptr) {}

Gap GapPlanner::range() {
    return gapsOf(m_referee.block(m_block), m_referee.blockLength())[m_gap];
}

int GapPlanner::breaksFor(int count, Duration length) const {
    return m_rules.maxBreak
               ? std::min(count, static_cast<int>((length + *m_rules.maxBreak - 1ms) / *m_rules.maxBreak))
               : count;
}

bool GapPlanner::carries(int count, Duration length, bool urgent) const {
    const Duration shortest = m_untouched.shortest();
    const Duration between = (breaksFor(count, length) - 1) * (urgent ? shortest : m_untouched.typical());
    return length + std::max({between, shortest, urgent || m_lead == nullptr ? 0ms : m_lead->duration}) <=
           m_free;
}

int GapPlanner::touches() {
    const QList<Item>& items = m_referee.block(m_block).items;
    const Gap gap = range();
    int count = 0;
    for (int position = gap.first + 1; position < gap.end; ++position) {
        count += items[position].kind == items[position - 1].kind ? 1 : 0;
    }
    return count;
}

/// On a refusal, bars the programmes at fault and leaves the gap as it was.
bool GapPlanner::layProgrammes(const std::vector<const Cut*>& programmes, int sweeps) {
    Block block = m_referee.block(m_block);
    int position = range().end;
    for (const Item& sweep : gatherSweeps(programmes, m_rules.maxSweep, sweeps)) {
        block.items.insert(position++, sweep);
    }
    const Block before = m_referee.block(m_block);
    if (!m_referee.trySet(m_block, block)) {
        return true;
    }
    m_referee.setBlock(m_block, block);
    for (const Fault& fault : m_referee.faults(m_block)) {
        for (const Cut* cut : programmes) {
            if (*cut == block.items.at(fault.position).cuts.at(fault.cut)) {
                m_closer->bar(cut);
            }
        }
    }
    m_referee.setBlock(m_block, before);
    return false;
}

GapPlanner::Attempt GapPlanner::laySpots(const std::vector<Play>& spots) {
    const Block bare = m_referee.block(m_block);
    const int unavoidable = std::max(touches() - static_cast<int>(spots.size()), 0);
    std::optional<Attempt> best;
    for (const Spacing spacing : {Spacing::Even, Spacing::EarliestBreak, Spacing::EarliestSong}) {
        m_referee.setBlock(m_block, bare);
        Attempt attempt{.refusals = placeSpots(m_referee, m_rules, m_block, m_gap, spots, spacing)};
        attempt.block = m_referee.block(m_block);
        attempt.flaws = {std::ranges::count(attempt.refusals, true, &Refusal::operator bool), touches()};
        if (!best || attempt.flaws < best->flaws) {
            best = std::move(attempt);
        }
        if (best->flaws <= std::pair<qsizetype, int>(0, unavoidable)) {
            break;
        }
    }
    m_referee.setBlock(m_block, best->block);
    return *best;
}

/// Bars shows of about that length or more, provided there are shorter programmes. Returns whether it did.
bool GapPlanner::barShowsLike(Duration length) {
    const Duration tooLong = length * 4 / 5;
    if (tooLong <= std::max(kLongestSong, m_closer->shortest() * 5 / 4)) {
        return false;
    }
    m_closer->barFrom(tooLong);
    return true;
}

/// Where an urgent spot was refused, bars shows as long as the lineup's longest, so that the next lineup has
/// more joins. Returns whether it did.
bool GapPlanner::makeWay(const Lineup& lineup, const std::vector<Play>& spots,
                         const std::vector<Refusal>& refusals) {
    bool urgent = false;
    for (std::size_t spot = 0; spot < spots.size(); ++spot) {
        urgent = urgent || (refusals[spot] && spots[spot].urgent);
    }
    return urgent && m_shows != Shows::Stay && !lineup.programmes.empty() &&
           barShowsLike(std::ranges::max(lineup.programmes, {}, &Cut::duration)->duration);
}

/// Lays the ordered programmes, others from the stock, the spots and filler. Returns the spots' refusals.
std::vector<Refusal> GapPlanner::lay(const std::vector<const Cut*>& ordered, const std::vector<Play>& spots) {
    Duration adTime{};
    for (const Play& spot : spots) {
        adTime += spot.cut->duration;
    }
    const bool isLast = m_gap + 1 == gapsOf(m_before, m_referee.blockLength()).size();
    const Closer::Wish wish{.start = from() + lengthOf(ordered),
                            .length = m_free - lengthOf(ordered) - adTime,
                            .leadInTurn = leadsInTurn(),
                            .leastFiller = isLast ? m_period.reserve : 0ms};
    // Breaks seldom fill to the brim, so there are a few more than their length alone needs.
    const int breaks = breaksFor(static_cast<int>(spots.size()), adTime + adTime / 6);
    const Refusal noProgramme{[] { return Text::tr("the rules leave no programme to air around it"); }};
    std::vector<Refusal> refusals;
    for (int attempt = 1; attempt <= kLineups; ++attempt) {
        m_referee.setBlock(m_block, m_before);
        layProgrammes(ordered, 0);
        Lineup lineup = m_closer->choose(wish);
        m_referee.setBlock(m_block, m_before);
        lineup.programmes.insert(lineup.programmes.begin(), ordered.begin(), ordered.end());
        const bool afterFixedEvent = range().first > 0;
        if (!layProgrammes(lineup.programmes, breaks + (afterFixedEvent ? 0 : 1))) {
            if (attempt < kLineups) {
                continue;
            }
            layProgrammes(ordered, 0);
        }
        const QList<Item>& items = m_referee.block(m_block).items;
        const bool hasProgramme = std::ranges::find(items, Kind::Programme, &Item::kind) != items.end();
        refusals = hasProgramme ? laySpots(spots).refusals : std::vector(spots.size(), noProgramme);
        m_postponed = lineup.postponed;
        if (anyRefused(refusals)) {
            if (makeWay(lineup, spots, refusals)) {
                continue;
            }
            break;
        }
        const int fitted = spreadFiller(m_referee, m_block, m_gap, lineup.filler, 0, 0);
        if (fitted == std::ssize(lineup.filler)) {
            break;
        }
        m_closer->limitFiller(fitted);
    }
    return refusals;
}

std::vector<Refusal> GapPlanner::planWith(const std::vector<Play>& plays, Shows shows) {
    m_referee.setBlock(m_block, m_before);
    m_closer.emplace(m_untouched);
    m_shows = shows;
    const bool leadGivesWay = shows == Shows::GiveWay && m_lead != nullptr && barShowsLike(m_lead->duration);
    std::vector<Refusal> refusals(plays.size());
    std::vector<const Cut*> programmes;
    std::vector<std::size_t> spots;
    for (std::size_t index = 0; index < plays.size(); ++index) {
        if (plays[index].cut->kind == Kind::Commercial) {
            spots.push_back(index);
            continue;
        }
        Block proposed = m_referee.block(m_block);
        proposed.items.insert(range().end, Item{.cuts = {*plays[index].cut}, .arrival = kPlanned});
        if (refusals[index] = m_referee.trySet(m_block, proposed); !refusals[index]) {
            programmes.push_back(plays[index].cut);
        }
    }
    // A refused spot leaves a hole, so the programmes are chosen again without it.
    for (bool again = true; again;) {
        std::vector<Play> cuts(spots.size());
        std::ranges::transform(spots, cuts.begin(), [&](std::size_t index) { return plays[index]; });
        const std::vector<Refusal> answers = lay(programmes, cuts);
        for (std::size_t spot = 0; spot < spots.size(); ++spot) {
            refusals[spots[spot]] = answers[spot];
        }
        again =
            std::erase_if(spots, [&](std::size_t index) { return static_cast<bool>(refusals[index]); }) > 0;
    }
    if (leadGivesWay) {
        m_postponed.push_back(m_lead);
    }
    return refusals;
}

std::vector<Refusal> GapPlanner::plan(const std::vector<Play>& plays) {
    std::vector<Refusal> refusals = planWith(plays, Shows::StayUnlessUrgent);
    if (deadAir() < kOnTime || m_lead == nullptr || m_lead->duration <= kLongestSong) {
        return refusals;
    }
    // Another way must end on time, or save more than a moment's dead air.
    std::pair best(deadAir() - kWorthAnotherShow, Shows::StayUnlessUrgent);
    for (const Shows shows : {Shows::Stay, Shows::GiveWay}) {
        refusals = planWith(plays, shows);
        if (deadAir() < kOnTime) {
            return refusals;
        }
        best = std::min(best, {deadAir(), shows});
    }
    return planWith(plays, best.second);
}

} // namespace hourblock
