#include "core/plan/programmes/picker.h"

#include "core/plan/programmes/costs.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

/// Keeps a library of one-second tracks from taking for ever.
constexpr std::size_t kMostSteps = 800;

/// Closing finds this much padding by itself.
constexpr Duration kLeftToClosing = 40s;

/// Where a step at `position` of the piece would start.
Duration startOf(const Scored& scored, int position, int piece) {
    return position > 0 && scored.lineup[position - 1].piece == piece
               ? scored.starts[position - 1] + scored.lineup[position - 1].what->duration
               : scored.pieceStarts[piece];
}

} // namespace

Picker::Picker(const Scorer& scorer, Choices& choices, const Rotation& rotation,
               std::vector<Mixes::Mix*> mixes, std::vector<Duration> aims)
    : m_scorer(scorer), m_choices(choices), m_rotation(rotation), m_pieces(scorer.setting().pieces),
      m_mixes(std::move(mixes)), m_aims(std::move(aims)) {}

/// Keeps the times up to date without pricing the whole lineup again.
void Picker::insert(Scored& scored, int position, Step step) const {
    const Duration length = step.what->duration;
    scored.starts.insert(scored.starts.begin() + position, startOf(scored, position, step.piece));
    scored.lineup.insert(scored.lineup.begin() + position, step);
    for (std::size_t later = position + 1; later < scored.starts.size(); ++later) {
        scored.starts[later] += length;
    }
    for (std::size_t piece = step.piece + 1; piece < scored.pieceStarts.size(); ++piece) {
        scored.pieceStarts[piece] += length;
    }
    scored.left -= length;
}

/// The time that the piece has left until the next one that has an aim. `slack` is how far that may be
/// missed.
Duration Picker::roomIn(const Scored& scored, int piece, Duration& slack) const {
    Duration songsBetween{};
    for (int next = piece + 1; next < std::ssize(m_pieces); ++next) {
        const Slot& slot = m_pieces[next].slot;
        if (slot.at) {
            slack = slot.within;
            return m_aims[next] - scored.pieceStarts[next] - songsBetween;
        }
        const bool empty = scored.pieceStarts[next] == scored.pieceStarts[next + 1];
        songsBetween +=
            slot.kind == SlotKind::Song && empty ? m_rotation.typical(m_mixes[next]->front().pool) : 0ms;
    }
    slack = 1min;
    return scored.left - songsBetween;
}

bool Picker::addSong(Scored& scored, int piece, Mixes::Mix& mix, Duration room, Duration slack) {
    const int position = endOfSongs(scored.lineup, piece);
    const Duration start = startOf(scored, position, piece);
    const int due = Mixes::nextPool(mix);
    const Duration typical = m_rotation.typical(due);
    const Candidate* best = nullptr;
    double bestCost = cost::kBrokenRule / 2;
    const auto weigh = [&](std::span<const Candidate> candidates, double surcharge) {
        for (const Candidate& candidate : candidates) {
            const Duration miss = abs(room - candidate.duration);
            const bool isLast = room - candidate.duration < typical / 2;
            const double fit =
                isLast ? 0.05 * inSeconds(miss) + 2 * inSeconds(std::max(miss - slack, 0ms)) : 0;
            if (candidate.cost + fit + surcharge >= bestCost ||
                candidate.duration > scored.left + typical / 2) {
                continue;
            }
            if (const double total =
                    m_scorer.costAt(scored, candidate, position, start, false) + fit + surcharge;
                total < bestCost) {
                bestCost = total;
                best = &candidate;
            }
        }
    };
    weigh(m_choices.of(due), 0);
    if (bestCost > cost::kOtherCategory && m_choices.widen()) {
        weigh(m_choices.of(due), 0);
    }
    if (bestCost > cost::kOtherCategory) {
        for (const Mixes::Part& part : mix) {
            weigh(m_choices.of(part.pool), cost::kOtherCategory / 2);
        }
        weigh(m_choices.standIns(due), 0);
    }
    if (best == nullptr ||
        bestCost > cost::ofDeadAir(std::max(best->duration, kOnTime)) + cost::kEmptySongSlot) {
        return false;
    }
    insert(scored, position, {best, piece});
    Mixes::count(mix, due);
    return true;
}

bool Picker::addPadding(Scored& scored) {
    int emptiest = -1;
    int fewest = m_scorer.setting().longFillerRuns ? std::numeric_limits<int>::max() : 2;
    int places = 0;
    // From the end back, so that the longest promos come after the show rather than inside it.
    for (int piece = static_cast<int>(m_pieces.size()) - 1; piece >= 0; --piece) {
        const int count = static_cast<int>(std::ranges::count(scored.lineup, piece, &Step::piece));
        // Without a break between them, two paddings are one run.
        const bool joinsEarlier =
            piece > 1 && m_pieces[piece - 2].is(SlotKind::Padding) && m_pieces[piece - 1].lines.empty();
        if (m_pieces[piece].is(SlotKind::Padding) && !joinsEarlier) {
            places += std::max(2 - count, 0);
            if (count < fewest) {
                fewest = count;
                emptiest = piece;
            }
        }
    }
    if (emptiest < 0) {
        return false;
    }
    const Duration aim = (scored.left - kLeftToClosing / 2) / std::max(places * 2 / 3, 1);
    const int position = endOfPiece(scored.lineup, emptiest);
    const Candidate* best = nullptr;
    double bestCost = cost::kBrokenRule / 2;
    for (const Candidate& candidate : m_choices.filler()) {
        const bool repeats = position > 0 && scored.lineup[position - 1].what->cut->id == candidate.cut->id;
        const double total =
            m_scorer.costAt(scored, candidate, position, startOf(scored, position, emptiest), false) +
            0.5 * inSeconds(std::max(aim - candidate.duration, 0ms));
        if (!repeats && candidate.duration <= scored.left && total < bestCost) {
            bestCost = total;
            best = &candidate;
        }
    }
    if (best != nullptr) {
        insert(scored, position, {best, emptiest});
    }
    return best != nullptr;
}

Scored Picker::pick(Scored scored) {
    // Until the songs are in, the studio must not seem to take their time.
    for (int piece = 0; m_scorer.hasLive() && piece < std::ssize(m_pieces); ++piece) {
        if (m_pieces[piece].is(SlotKind::Live)) {
            const Duration given = std::max(scored.left, 0ms);
            std::for_each(scored.pieceStarts.begin() + piece + 1, scored.pieceStarts.end(),
                          [given](Duration& at) { at -= given; });
            std::for_each(scored.starts.begin() + endOfPiece(scored.lineup, piece), scored.starts.end(),
                          [given](Duration& at) { at -= given; });
            break;
        }
    }
    for (int piece = 0; piece < std::ssize(m_pieces); ++piece) {
        if (m_mixes[piece] == nullptr) {
            continue;
        }
        Mixes::Mix mix = *m_mixes[piece];
        const Duration typical = m_rotation.typical(mix.front().pool);
        const auto isEmpty = [&] { return scored.pieceStarts[piece] == scored.pieceStarts[piece + 1]; };
        Duration slack{};
        for (Duration room = roomIn(scored, piece, slack); scored.lineup.size() < kMostSteps;
             room = roomIn(scored, piece, slack)) {
            const bool wanted = m_pieces[piece].is(SlotKind::Song)
                                    ? isEmpty()
                                    : room > typical / 2 || (isEmpty() && room > typical / 8);
            if (!wanted || scored.left < typical / 2 ||
                !addSong(scored, piece, mix, m_pieces[piece].is(SlotKind::Song) ? scored.left : room,
                         slack)) {
                break;
            }
        }
        *m_mixes[piece] = mix;
    }
    while (!m_scorer.hasLive() && scored.left > kLeftToClosing && scored.lineup.size() < kMostSteps &&
           (!m_scorer.hasMusic() || scored.left > 5min) && addPadding(scored)) {
    }
    return m_scorer.score(std::move(scored.lineup));
}

std::optional<Scored> Picker::withOrdered(const Scored& scored, const Candidate& song, Duration at,
                                          const Booking& booking, const Timeline& timeline) const {
    std::optional<Step> best;
    int bestPosition = 0;
    double bestCost = cost::kBrokenRule / 2;
    for (int piece = 0; piece < std::ssize(m_pieces); ++piece) {
        const int end = m_pieces[piece].is(SlotKind::Music) ? endOfSongs(scored.lineup, piece) : -1;
        for (int position = endOfPiece(scored.lineup, piece - 1); position <= end; ++position) {
            const Duration start = startOf(scored, position, piece);
            const double total =
                m_scorer.costAt(scored, song, position, start, false) + inSeconds(abs(start - at));
            if (total < bestCost && start + song.duration <= m_scorer.setting().length &&
                allows(booking, timeline.wall(m_scorer.setting().start + start))) {
                bestCost = total;
                best = {&song, piece};
                bestPosition = position;
            }
        }
    }
    if (!best) {
        return std::nullopt;
    }
    Lineup lineup = scored.lineup;
    lineup.insert(lineup.begin() + bestPosition, *best);
    return m_scorer.score(std::move(lineup));
}

} // namespace hourblock::plan
