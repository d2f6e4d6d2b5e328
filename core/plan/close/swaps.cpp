#include "core/plan/close/swaps.h"

#include "core/plan/programmes/costs.h"

#include <algorithm>
#include <numeric>
#include <ranges>

namespace hourblock::plan {
namespace {

constexpr std::size_t kSwapMoves = 210;
constexpr std::size_t kPromoSwapMoves = 36;
constexpr std::size_t kMostSwapped = 24;
constexpr std::size_t kSongAdditions = 14;
constexpr std::size_t kFillerAdditions = 24;
constexpr int kFillerPlaces = 3;
constexpr std::size_t kCombinationsPriced = 24;

constexpr int kBucketBits = 10; // About a second of growth.
constexpr std::size_t kBuckets = 2048;

std::size_t bucketOf(Duration growth) {
    return static_cast<std::size_t>(growth.count() >> kBucketBits) % kBuckets;
}

} // namespace

Swaps::Swaps(const Scorer& scorer, Choices& choices, std::vector<int> pools,
             std::vector<FillerPlace> fillerPlaces)
    : m_scorer(scorer), m_choices(choices), m_pools(std::move(pools)),
      m_fillerPlaces(std::move(fillerPlaces)) {}

void Swaps::keepCheapest(std::size_t first, std::size_t most) {
    if (m_moves.size() > first + most) {
        const auto begin = m_moves.begin() + static_cast<std::ptrdiff_t>(first);
        std::ranges::stable_sort(begin, m_moves.end(), {}, &Move::cost);
        m_moves.resize(first + most);
    }
}

void Swaps::listSwaps(const Scored& current, int position, std::size_t most) {
    const Step& step = current.lineup[position];
    const double saved = current.stepCosts[position];
    const bool emptiesSlot =
        m_scorer.setting().pieces[step.piece].is(SlotKind::Song) && !step.what->isFiller();
    m_moves.push_back({position, step.piece, nullptr, true,
                       m_scorer.growthOf(current.lineup, position, nullptr, true),
                       (emptiesSlot ? cost::kEmptySongSlot : 0) - saved});
    const std::size_t first = m_moves.size();
    const auto list = [&](std::span<const Candidate> candidates) {
        for (const Candidate& candidate : candidates) {
            if (candidate.cut->id == step.what->cut->id) {
                continue;
            }
            if (const double price =
                    m_scorer.costAt(current, candidate, position, current.starts[position], true);
                price < cost::kBrokenRule / 2) {
                m_moves.push_back({position, step.piece, &candidate, true,
                                   m_scorer.growthOf(current.lineup, position, &candidate, true),
                                   price - saved});
            }
        }
    };
    list(m_choices.of(step.what->pool));
    if (m_moves.size() < first + 4 && !step.what->isFiller()) {
        list(m_choices.standIns(step.what->pool));
    }
    keepCheapest(first, most);
}

void Swaps::listAdditions(const Scored& current, int piece, int position,
                          std::span<const Candidate> candidates, std::size_t most) {
    const bool opensPiece = position == 0 || current.lineup[position - 1].piece != piece;
    const Duration start = opensPiece
                               ? current.pieceStarts[piece]
                               : current.starts[position - 1] + current.lineup[position - 1].what->duration;
    const std::size_t first = m_moves.size();
    for (const Candidate& candidate : candidates) {
        if (const double price = m_scorer.costAt(current, candidate, position, start, false);
            price < cost::kBrokenRule / 2) {
            m_moves.push_back({position, piece, &candidate, false,
                               m_scorer.growthOf(current.lineup, position, &candidate, false), price});
        }
    }
    keepCheapest(first, most);
}

void Swaps::listFillerAdditions(const Scored& current, int round) {
    const Lineup& lineup = current.lineup;
    const auto runAt = [&](int position) {
        int run = 0;
        int at = position;
        for (; at < std::ssize(lineup) && lineup[at].what->isFiller(); ++at, ++run) {
        }
        run += at == std::ssize(lineup) ? m_scorer.setting().after.fillerRun : 0;
        for (at = position - 1; at >= 0 && lineup[at].what->isFiller(); --at, ++run) {
        }
        return run + (at < 0 ? m_scorer.setting().before.fillerRun : 0);
    };
    struct Opening {
        int run;
        int piece;
        int position;
    };
    std::vector<Opening> openings;
    // From the end of the stretch back, where filler moves the fewest breaks.
    for (const auto& [piece, atEnd] : m_fillerPlaces | std::views::reverse) {
        const int position = endOfPiece(lineup, atEnd ? piece : piece - 1);
        const bool known = std::ranges::find(openings, position, &Opening::position) != openings.end();
        if (const int run = runAt(position); !known && (run < 2 || m_scorer.setting().longFillerRuns)) {
            openings.push_back({run, piece, position});
        }
    }
    if (!openings.empty()) {
        std::ranges::rotate(openings, openings.begin() + round * kFillerPlaces % std::ssize(openings));
    }
    std::ranges::stable_sort(openings, {}, &Opening::run);
    for (int place = 0; place < std::min<int>(kFillerPlaces, std::ssize(openings)); ++place) {
        const std::size_t first = m_moves.size();
        listAdditions(current, openings[place].piece, openings[place].position, m_choices.filler(),
                      openings.size() < 3 || (round > 0 && m_scorer.hasMusic()) ? kShortlist
                                                                                : kFillerAdditions);
        for (std::size_t move = first; move < m_moves.size(); ++move) {
            m_moves[move].cost +=
                (openings[place].run >= 2 ? m_scorer.costOfThirdFiller() : 0) + 0.001 * place;
        }
    }
}

void Swaps::listMoves(const Scored& current, int round) {
    m_moves.clear();
    std::vector<int> swappable;
    for (int position = 0; position < std::ssize(current.lineup); ++position) {
        if (current.lineup[position].what->pool >= 0) {
            swappable.push_back(position);
        }
    }
    if (swappable.size() > kMostSwapped) {
        // Those at fault first, and then others each round.
        std::ranges::sort(swappable, {}, [&](int position) {
            return std::pair(current.stepCosts[position] < cost::kOtherCategory,
                             packing::drawAt(round, position));
        });
        swappable.resize(kMostSwapped);
    }
    const std::size_t swaps = (m_scorer.hasMusic() ? kSwapMoves : kPromoSwapMoves) * (round > 1 ? 2 : 1);
    for (const int position : swappable) {
        listSwaps(current, position, swaps / swappable.size());
    }
    for (int piece = 0; piece < std::ssize(m_pools); ++piece) {
        if (m_pools[piece] < 0) {
            continue;
        }
        const std::size_t first = m_moves.size();
        const std::size_t most =
            m_pools.size() > 12 ? kSongAdditions / 3 : (swappable.size() < 6 ? kShortlist : kSongAdditions);
        listAdditions(current, piece, endOfSongs(current.lineup, piece), m_choices.of(m_pools[piece]), most);
        if (m_moves.size() == first) {
            listAdditions(current, piece, endOfSongs(current.lineup, piece),
                          m_choices.standIns(m_pools[piece]), most);
        }
    }
    listFillerAdditions(current, round);
    std::ranges::stable_sort(m_moves, {}, &Move::cost);
}

bool Swaps::clash(int one, int other) const {
    const Move& first = m_moves[one];
    const Move& second = m_moves[other];
    return (first.removes && second.removes && first.position == second.position) ||
           (first.added != nullptr && second.added != nullptr && first.added->cut == second.added->cut);
}

void Swaps::weigh(const Scored& current, Combination combination, Duration growth) {
    combination.cost += m_scorer.costOfLeft(current.left - growth);
    for (const Limit& limit : m_scorer.setting().limits) {
        if (combination.cost >= m_toBeat) {
            return;
        }
        Duration apart = current.pieceStarts[limit.to] - current.pieceStarts[limit.from];
        for (const int move : combination.moves) {
            if (move >= 0 && m_moves[move].piece >= limit.from && m_moves[move].piece < limit.to) {
                apart += m_moves[move].growth;
            }
        }
        combination.cost += limit.costOf(apart);
    }
    if (combination.cost >= m_toBeat) {
        return;
    }
    m_best.push_back(combination);
    std::ranges::push_heap(m_best, {}, &Combination::cost);
    if (m_best.size() > kCombinationsPriced) {
        std::ranges::pop_heap(m_best, {}, &Combination::cost);
        m_best.pop_back();
        m_toBeat = m_best.front().cost;
    }
}

void Swaps::weighAll(const Scored& current) {
    // Each bucket chains its moves, cheapest first.
    const int count = static_cast<int>(m_moves.size());
    std::vector<int> heads(kBuckets, -1);
    std::vector<int> next(count);
    for (int move = count - 1; move >= 0; --move) {
        next[move] = std::exchange(heads[bucketOf(m_moves[move].growth)], move);
        weigh(current, {m_moves[move].cost, {move, -1, -1}}, m_moves[move].growth);
    }
    for (int one = 0; one < count; ++one) {
        for (int two = one + 1; two < count; ++two) {
            const double cost = m_moves[one].cost + m_moves[two].cost;
            if (cost + std::min(m_moves[two].cost, 0.0) >= m_toBeat) {
                break;
            }
            if (clash(one, two)) {
                continue;
            }
            const Duration growth = m_moves[one].growth + m_moves[two].growth;
            weigh(current, {cost, {one, two, -1}}, growth);
            const Duration wanted = current.left - growth;
            for (int three = heads[bucketOf(wanted)]; three >= 0 && cost + m_moves[three].cost < m_toBeat;
                 three = next[three]) {
                const Duration left = wanted - m_moves[three].growth;
                if (three > two && left >= Duration::zero() && left < kOnTime && !clash(one, three) &&
                    !clash(two, three)) {
                    weigh(current, {cost + m_moves[three].cost, {one, two, three}},
                          growth + m_moves[three].growth);
                }
            }
        }
    }
}

Lineup Swaps::applied(const Lineup& lineup, const Combination& combination) const {
    std::vector<Move> moves;
    for (const int move : combination.moves) {
        if (move >= 0) {
            moves.push_back(m_moves[move]);
        }
    }
    // From the end back, so that no move shifts another's position.
    std::ranges::sort(moves, std::greater(), [](const Move& move) {
        return std::tuple(move.position, move.removes, move.piece,
                          move.added != nullptr && move.added->isFiller());
    });
    Lineup result = lineup;
    for (const Move& move : moves) {
        if (move.removes) {
            result.erase(result.begin() + move.position);
        }
        if (move.added != nullptr) {
            result.insert(result.begin() + move.position, {move.added, move.piece});
        }
    }
    return result;
}

std::optional<Scored> Swaps::improve(const Scored& current, int round) {
    listMoves(current, round);
    m_best.clear();
    // A move's price leaves out the penalties for the sequence and filler that it removes, so any
    // combination that costs less than those may be a gain.
    m_toBeat = current.cost - std::reduce(current.stepCosts.begin(), current.stepCosts.end());
    weighAll(current);
    std::optional<Scored> best;
    const auto price = [&](const Combination& combination) {
        if (Scored scored = m_scorer.score(applied(current.lineup, combination));
            scored.cost < (best ? best->cost : current.cost - 0.01)) {
            best = std::move(scored);
        }
    };
    std::ranges::sort_heap(m_best, {}, &Combination::cost);
    std::ranges::for_each(m_best, price);
    if (!best && current.cost >= cost::kOtherCategory) {
        for (int move = 0; move < std::ssize(m_moves); ++move) {
            price({0, {move, -1, -1}});
        }
    }
    return best;
}

std::optional<Scored> Swaps::shake(const Scored& current, int round) {
    listMoves(current, round);
    int passed = 0;
    for (int move = 0; move < std::ssize(m_moves); ++move) {
        if (m_moves[move].added != nullptr && (m_moves[move].removes || m_moves[move].added->isFiller()) &&
            passed++ == round) {
            return m_scorer.score(applied(current.lineup, {0, {move, -1, -1}}));
        }
    }
    return std::nullopt;
}

} // namespace hourblock::plan
