#include "core/broadcast/planning/gap_planner.h"

#include "core/broadcast/planning/breaks.h"
#include "core/broadcast/text.h"

#include <algorithm>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

constexpr int kLineups = 8;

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
      m_to(referee.clock().blockStart(block) + range().to), m_closer(referee, stock, m_rules, from(), m_to) {}

Gap GapPlanner::range() {
    return gapsOf(m_referee.block(m_block), m_referee.blockLength())[m_gap];
}

int GapPlanner::breaksFor(int count, Duration length) const {
    return m_rules.maxBreak
               ? std::min(count, static_cast<int>((length + *m_rules.maxBreak - 1ms) / *m_rules.maxBreak))
               : count;
}

bool GapPlanner::carries(int count, Duration length) const {
    const Duration between = (breaksFor(count, length) - 1) * m_closer.typical();
    return length + std::max(between, m_closer.shortest()) <= m_free;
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
                m_closer.bar(cut);
            }
        }
    }
    m_referee.setBlock(m_block, before);
    return false;
}

GapPlanner::Attempt GapPlanner::laySpots(const std::vector<const Cut*>& spots) {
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

/// Lays the ordered programmes, others from the stock, the spots and filler. Returns the spots' refusals.
std::vector<Refusal> GapPlanner::lay(const std::vector<const Cut*>& ordered,
                                     const std::vector<const Cut*>& spots) {
    const Duration adTime = lengthOf(spots);
    const bool isLast = m_gap + 1 == gapsOf(m_before, m_referee.blockLength()).size();
    const Closer::Wish wish{.start = from() + lengthOf(ordered),
                            .length = m_free - lengthOf(ordered) - adTime,
                            .leadInTurn = 2 * m_free >= m_period.longestGap,
                            .leastFiller = isLast ? m_period.reserve : 0ms};
    // Breaks seldom fill to the brim, so there are a few more than their length alone needs.
    const int breaks = breaksFor(static_cast<int>(spots.size()), adTime + adTime / 6);
    const Refusal noProgramme{[] { return Text::tr("the rules leave no programme to air around it"); }};
    std::vector<Refusal> refusals;
    for (int attempt = 1; attempt <= kLineups; ++attempt) {
        m_referee.setBlock(m_block, m_before);
        layProgrammes(ordered, 0);
        Lineup lineup = m_closer.choose(wish);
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
        if (anyRefused(refusals)) {
            break;
        }
        const int fitted = spreadFiller(m_referee, m_block, m_gap, lineup.filler, 0, 0);
        if (fitted == std::ssize(lineup.filler)) {
            break;
        }
        m_closer.limitFiller(fitted);
    }
    return refusals;
}

std::vector<Refusal> GapPlanner::plan(const std::vector<const Cut*>& plays) {
    std::vector<Refusal> refusals(plays.size());
    std::vector<const Cut*> programmes;
    std::vector<std::size_t> spots;
    for (std::size_t index = 0; index < plays.size(); ++index) {
        if (plays[index]->kind == Kind::Commercial) {
            spots.push_back(index);
            continue;
        }
        Block proposed = m_referee.block(m_block);
        proposed.items.insert(range().end, Item{.cuts = {*plays[index]}, .arrival = kPlanned});
        if (refusals[index] = m_referee.trySet(m_block, proposed); !refusals[index]) {
            programmes.push_back(plays[index]);
        }
    }
    // A refused spot leaves a hole, so the programmes are chosen again without it.
    for (bool again = true; again;) {
        std::vector<const Cut*> cuts(spots.size());
        std::ranges::transform(spots, cuts.begin(), [&](std::size_t index) { return plays[index]; });
        const std::vector<Refusal> answers = lay(programmes, cuts);
        for (std::size_t spot = 0; spot < spots.size(); ++spot) {
            refusals[spots[spot]] = answers[spot];
        }
        again =
            std::erase_if(spots, [&](std::size_t index) { return static_cast<bool>(refusals[index]); }) > 0;
    }
    return refusals;
}

} // namespace hourblock
