#include "core/plan/programmes/lineup.h"

#include "core/plan/programmes/costs.h"
#include "core/plan/programmes/song_prices.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

double costOfPair(CutId first, const Candidate& second) {
    if (first == kNoCut || second.line != nullptr) {
        return 0;
    }
    return std::ranges::find(second.heard, first, &Heard::after) != second.heard.end() ? cost::kOldPair : 0;
}

const Candidate* candidateAt(const Lineup& lineup, int position) {
    return position >= 0 && position < std::ssize(lineup) ? lineup[position].what : nullptr;
}

/// The nearest programme from `position` on in one direction, or null.
const Candidate* nearestSong(const Lineup& lineup, int position, int direction) {
    for (; position >= 0 && position < std::ssize(lineup); position += direction) {
        if (lineup[position].what->cut->kind == Kind::Programme) {
            return lineup[position].what;
        }
    }
    return nullptr;
}

} // namespace

int endOfPiece(const Lineup& lineup, int piece) {
    return static_cast<int>(std::ranges::upper_bound(lineup, piece, {}, &Step::piece) - lineup.begin());
}

int endOfSongs(const Lineup& lineup, int piece) {
    int position = endOfPiece(lineup, piece);
    while (position > 0 && lineup[position - 1].piece == piece && lineup[position - 1].what->isFiller()) {
        --position;
    }
    return position;
}

Scorer::Scorer(const Context& context, const SeparationLedger& separations, const SongPrices& songPrices,
               Setting setting)
    : m_context(context), m_separations(separations), m_songPrices(songPrices),
      m_setting(std::move(setting)) {
    for (int piece = static_cast<int>(m_setting.pieces.size()) - 1; piece >= 0; --piece) {
        m_firstLive = m_setting.pieces[piece].is(SlotKind::Live) ? piece : m_firstLive;
        m_hasMusic = m_hasMusic || m_setting.pieces[piece].takesSongs();
    }
}

double Scorer::costOfLeft(Duration left) const {
    return hasLive() && left >= 0ms ? 0 : cost::ofDeadAir(left);
}

double Scorer::costOfThirdFiller() const {
    if (!m_setting.longFillerRuns) {
        return cost::kBrokenRule;
    }
    return m_hasMusic ? cost::kThirdFiller : cost::kThirdPromo;
}

double Scorer::costOfTime(const Candidate& candidate, Instant start) const {
    const Booking& booking = candidate.cut->booking;
    if (m_separations.clash(candidate.keys, start) ||
        (restricts(booking) && !allows(booking, m_context.timeline.wall(start)))) {
        return cost::kBrokenRule;
    }
    if (!candidate.isSong()) {
        return 0;
    }
    for (const Instant sameTime : {start - 24h, start + 24h}) {
        const auto near =
            std::ranges::lower_bound(candidate.heard, sameTime - kSameTimeOfDay, {}, &Heard::start);
        if (near != candidate.heard.end() && near->start <= sameTime + kSameTimeOfDay) {
            return cost::kSameTimeAsYesterday;
        }
    }
    return 0;
}

double Scorer::costAt(const Scored& scored, const Candidate& candidate, int position, Duration start,
                      bool replacing) const {
    double total = candidate.cost + costOfTime(candidate, m_setting.start + start);
    if (candidate.isFiller() && m_hasMusic && candidate.line == nullptr) {
        total += cost::ofFillerAmongSongs(candidate.duration);
    }
    const Lineup& lineup = scored.lineup;
    const Duration reach = std::max<Duration>(m_separations.reach(), 1h);
    const auto first = std::ranges::lower_bound(scored.starts, start - reach) - scored.starts.begin();
    for (auto other = first; other < std::ssize(lineup) && scored.starts[other] < start + reach; ++other) {
        const Candidate& neighbour = *lineup[other].what;
        if (replacing && other == position) {
            continue;
        }
        const Duration apart = abs(scored.starts[other] - start);
        if (apart < SeparationLedger::between(candidate.keys, neighbour.keys)) {
            return total + cost::kBrokenRule;
        }
        if (neighbour.song == candidate.song && candidate.pool >= 0) {
            // Idents repeat by design. A song does only where the alternative is a long silence.
            const double dear = candidate.isFiller() ? cost::kSameIdent : cost::kRepeatInStretch;
            total += dear / (1 + inSeconds(apart) / 600) *
                     (candidate.isSong() && candidate.duration < 30s ? 10 : 1);
        }
    }
    total += m_songPrices.costAt(scored, candidate, position, start, replacing);
    const bool rotates = candidate.cut->kind == Kind::Programme && candidate.pool >= 0;
    return total + (rotates ? costOfNeighbours(lineup, candidate, position, replacing) : 0);
}

/// The pairs that a song makes with those before and after it.
double Scorer::costOfNeighbours(const Lineup& lineup, const Candidate& song, int position,
                                bool replacing) const {
    const Candidate* before = nearestSong(lineup, position - 1, -1);
    const Candidate* after = nearestSong(lineup, position + (replacing ? 1 : 0), 1);
    const CutId beforeId = before != nullptr ? before->song : m_setting.before.song;
    const CutId afterId = after != nullptr ? after->song : m_setting.after.song;
    // In a whole lineup each pair is met from both its ends.
    const double share = replacing && lineup[position].what == &song ? 0.5 : 1;
    double total =
        share * (costOfPair(beforeId, song) + (after != nullptr ? costOfPair(song.song, *after) : 0));
    total += before != nullptr && costOfPair(song.song, *before) > 0 ? cost::kOldPairReversed : 0;
    return total + (beforeId == song.song || afterId == song.song ? 2 * cost::kRepeatInStretch : 0);
}

double Scorer::costOfFillerRuns(const Lineup& lineup) const {
    const double third = costOfThirdFiller();
    double total = 0;
    int run = m_setting.before.fillerRun;
    CutId previous = m_setting.before.filler;
    int shortOnes = 0;
    Duration chosen{};
    for (const Step& step : lineup) {
        const Candidate& what = *step.what;
        run = what.isFiller() ? run + 1 : 0;
        total += (run > 2 ? third : 0) + (run > 1 && what.cut->id == previous ? cost::kBrokenRule : 0);
        shortOnes = what.isFiller() && what.duration < kShortestPromo ? shortOnes + 1 : 0;
        total += shortOnes > kMostShortFillers ? cost::kStackedFiller : 0;
        previous = what.cut->id;
        chosen += what.isFiller() && what.pool >= 0 ? what.duration : 0ms;
    }
    if (run > 0 && !lineup.empty() && m_setting.after.fillerRun > 0 && !hasLive()) {
        total += (run + m_setting.after.fillerRun > 2 ? third : 0) +
                 (previous == m_setting.after.filler ? cost::kBrokenRule : 0);
    }
    return total + (m_hasMusic ? cost::ofTotalFiller(chosen) : 0);
}

/// Breaks that touch, and song slots without a song.
double Scorer::costOfSequence(const Lineup& lineup) const {
    double total = 0;
    bool afterBreak = m_setting.before.isBreak;
    auto step = lineup.begin();
    for (int piece = 0; piece < std::ssize(m_setting.pieces); ++piece) {
        bool hasSong = m_setting.pieces[piece].is(SlotKind::Live);
        for (; step != lineup.end() && step->piece == piece; ++step) {
            const Kind kind = step->what->cut->kind;
            total += kind == Kind::Commercial && afterBreak ? cost::kLostSpot : 0;
            afterBreak = kind == Kind::Commercial || (afterBreak && kind == Kind::Filler);
            hasSong = hasSong || kind == Kind::Programme;
        }
        afterBreak = afterBreak && !hasSong;
        total += m_setting.pieces[piece].is(SlotKind::Song) && !hasSong ? cost::kEmptySongSlot : 0;
    }
    return total + (afterBreak && m_setting.after.isBreak ? cost::kLostSpot : 0);
}

Duration Scorer::lengthBefore(const Candidate* what, const Candidate* next) const {
    if (what == nullptr) {
        return {};
    }
    const bool beforeSpot = next != nullptr ? next->cut->kind == Kind::Commercial : m_setting.after.isSpot;
    return beforeSpot && what->isSong() && (what->line == nullptr || what->segues) ? what->cut->playTime()
                                                                                   : what->duration;
}

Duration Scorer::lengthAt(const Lineup& lineup, int position) const {
    return lengthBefore(candidateAt(lineup, position), candidateAt(lineup, position + 1));
}

Duration Scorer::growthOf(const Lineup& lineup, int position, const Candidate* added, bool replacing) const {
    const Candidate* before = candidateAt(lineup, position - 1);
    const Candidate* after = candidateAt(lineup, position + (replacing ? 1 : 0));
    const Duration was =
        lengthBefore(before, candidateAt(lineup, position)) + (replacing ? lengthAt(lineup, position) : 0ms);
    return lengthBefore(before, added != nullptr ? added : after) + lengthBefore(added, after) - was;
}

void Scorer::placeIdents(Lineup& lineup) const {
    Lineup placed;
    int songs = m_setting.before.songRun;
    std::size_t next = 0;
    std::erase_if(lineup, [this](const Step& step) {
        return std::ranges::any_of(m_idents, [&](const Candidate& ident) { return &ident == step.what; });
    });
    for (auto step = lineup.begin(); step != lineup.end(); ++step) {
        placed.push_back(*step);
        songs = step->what->isSong() && m_setting.pieces[step->piece].takesSongs() ? songs + 1 : 0;
        // The clock's own ident stands in for it.
        const bool identFollows = step + 1 == lineup.end()
                                      ? m_setting.after.isIdent
                                      : m_setting.pieces[(step + 1)->piece].is(SlotKind::Ident);
        if (songs >= m_context.rules.idents.songs && !identFollows) {
            placed.push_back({&m_idents[next++ % m_idents.size()], step->piece});
            songs = 0;
        }
    }
    lineup = std::move(placed);
}

Scored Scorer::score(Lineup lineup) const {
    if (!m_idents.empty()) {
        placeIdents(lineup);
    }
    Scored scored{.lineup = std::move(lineup), .left = m_setting.length};
    for (int position = 0; position < std::ssize(scored.lineup); ++position) {
        scored.left -= lengthAt(scored.lineup, position);
    }
    scored.starts.reserve(scored.lineup.size());
    Duration reached{};
    auto step = scored.lineup.begin();
    for (int piece = 0; piece < std::ssize(m_setting.pieces); ++piece) {
        scored.pieceStarts.push_back(reached);
        for (; step != scored.lineup.end() && step->piece == piece; ++step) {
            scored.starts.push_back(std::exchange(
                reached, reached + lengthAt(scored.lineup, static_cast<int>(step - scored.lineup.begin()))));
        }
        reached += piece == m_firstLive ? std::max(scored.left, 0ms) : 0ms;
    }
    scored.pieceStarts.push_back(reached);

    scored.fillerCost = costOfFillerRuns(scored.lineup);
    scored.cost = costOfLeft(scored.left) + costOfSequence(scored.lineup) + scored.fillerCost;
    for (const Limit& limit : m_setting.limits) {
        scored.cost += limit.costOf(scored.pieceStarts[limit.to] - scored.pieceStarts[limit.from]);
    }
    for (int position = 0; position < std::ssize(scored.lineup); ++position) {
        const Step& one = scored.lineup[position];
        const bool isRigid = one.what->pool < 0 && !m_setting.pieces[one.piece].takesSongs();
        scored.stepCosts.push_back(
            isRigid ? 0 : costAt(scored, *one.what, position, scored.starts[position], true));
        scored.cost += scored.stepCosts.back();
    }
    return scored;
}

} // namespace hourblock::plan
