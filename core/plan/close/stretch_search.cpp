#include "core/plan/close/stretch_search.h"

#include "core/plan/close/subset_sums.h"
#include "core/plan/close/swaps.h"
#include "core/plan/programmes/costs.h"
#include "core/plan/programmes/picker.h"
#include "core/plan/programmes/song_swaps.h"

#include <algorithm>
#include <numeric>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

constexpr int kMostRounds = 40;
constexpr int kMostShakes = 24;
constexpr std::size_t kSubsetSongs = 28;
constexpr Duration kUsualSongLength = 4min;
constexpr Duration kLongestSubset = 45min;
constexpr Duration kLongestPaddingSubset = 4min;

void keepCheaper(Scored& best, Scored other) {
    if (other.cost < best.cost) {
        best = std::move(other);
    }
}

class StretchSearch {
public:
    StretchSearch(const Context& context, Rotation& rotation, Mixes& mixes, Idents& idents,
                  Patience& patience, const SeparationLedger& separations, Draft& draft,
                  const Stretch& stretch, Scorer::Setting setting)
        : m_context(context), m_rotation(rotation), m_patience(patience), m_separations(separations),
          m_draft(draft), m_stretch(stretch),
          m_pieces(std::span(draft.pieces).subspan(stretch.first, stretch.end - stretch.first)),
          m_songPrices(rotation, setting.start, setting.round),
          m_scorer(context, separations, m_songPrices, std::move(setting)),
          m_choices(rotation, m_scorer.setting().start, m_scorer.setting().start + stretch.length()) {
        for (const Piece& piece : m_pieces) {
            m_mixes.push_back(piece.takesSongs() ? &mixes.of(piece.slot.what, m_scorer.setting().start)
                                                 : nullptr);
        }
        if (context.rules.idents.songs > 0 && m_scorer.hasMusic()) {
            offerIdents(idents);
        }
    }

    void run() {
        Scored scored = m_scorer.score(lineupAsItStands());
        std::vector<Mixes::Mix> mixesBefore;
        std::vector<Duration> aims;
        for (std::size_t piece = 0; piece < m_pieces.size(); ++piece) {
            mixesBefore.push_back(m_mixes[piece] != nullptr ? *m_mixes[piece] : Mixes::Mix());
            aims.push_back(m_pieces[piece].slot.at.value_or(0ms) - m_stretch.from);
        }
        Picker picker(m_scorer, m_choices, m_rotation, m_mixes, aims);
        if (m_draft.fresh || (scored.left > kLongestSong && !m_scorer.hasLive())) {
            scored = picker.pick(std::move(scored));
        }
        // The shares count what stays after closing, not what was first picked.
        for (std::size_t piece = 0; piece < m_pieces.size(); ++piece) {
            if (m_mixes[piece] != nullptr) {
                *m_mixes[piece] = mixesBefore[piece];
            }
        }
        addWanted(picker, scored);
        scored = keepSongRules(std::move(scored), m_scorer, m_songPrices, m_choices);
        moveBreaksAmongSongs(scored);
        scored = close(std::move(scored));
        if (m_songPrices.hasRules() && m_scorer.hasMusic() && !m_scorer.hasLive() && scored.left >= kOnTime) {
            // The song rules give way, but only if that shortens the silence.
            m_songPrices.easeAll();
            if (Scored eased = close(m_scorer.score(scored.lineup));
                eased.left < std::max(scored.left / 2, kOnTime)) {
                scored = std::move(eased);
            }
        }
        store(scored);
    }

private:
    /// Those that stand between its songs come first, so that closing it again leaves them.
    void offerIdents(Idents& idents) {
        const auto& [category, songs] = m_context.rules.idents;
        for (Piece& piece : m_pieces) {
            std::erase_if(piece.lines, [&, &name = category](const Line& line) {
                const Cut& cut = *line.entry.cut;
                const bool isIdent = piece.takesSongs() && cut.kind == Kind::Filler && !line.entry.byHand &&
                                     (name.isEmpty() || cut.category.compare(name, Qt::CaseInsensitive) == 0);
                if (isIdent) {
                    m_identLines.push_back(line);
                }
                return isIdent;
            });
        }
        const Instant start = m_scorer.setting().start;
        for (auto wanted = m_stretch.length() / (songs * kUsualSongLength) + 2;
             std::ssize(m_identLines) < wanted;) {
            const std::optional<Entry> entry = idents.take(category, start, m_draft.barred);
            if (!entry) {
                break;
            }
            m_identLines.push_back({*entry});
        }
        for (const Line& line : m_identLines) {
            m_idents.push_back({.cut = &*line.entry.cut,
                                .song = line.entry.cut->id,
                                .duration = line.entry.duration,
                                .line = &line});
        }
        m_scorer.setIdents(m_idents);
    }

    /// The pool in which a line that stands in a piece can be swapped, or -1.
    int poolFor(const Line& line, std::size_t piece) {
        const Entry& entry = line.entry;
        if (entry.byHand || !entry.order.isEmpty() ||
            (m_mixes[piece] == nullptr && !m_pieces[piece].is(SlotKind::Padding))) {
            return -1;
        }
        if (entry.cut->kind == Kind::Filler) {
            return m_rotation.fillerPool();
        }
        if (entry.cut->id == kNoCut || m_mixes[piece] == nullptr) {
            return -1;
        }
        const Mixes::Mix& mix = *m_mixes[piece];
        const int own = mix.size() > 1 ? m_rotation.poolOf(entry.cut->category) : mix.front().pool;
        return std::ranges::find(mix, own, &Mixes::Part::pool) != mix.end() ? own : Mixes::nextPool(mix);
    }

    Lineup lineupAsItStands() {
        Lineup lineup;
        for (std::size_t piece = 0; piece < m_pieces.size(); ++piece) {
            const Piece& contents = m_pieces[piece];
            for (const Line& line : contents.is(SlotKind::Live) ? std::span<const Line>() : contents.lines) {
                const int pool = poolFor(line, piece);
                const bool isBreak = contents.is(SlotKind::Break);
                const bool segues =
                    contents.takesSongs() && line.entry.cut->kind == Kind::Programme && !line.entry.isPart();
                const Duration length =
                    segues ? entryOf(line.entry.cut, m_context.rules.overlap).duration : line.entry.duration;
                m_standing.push_back(
                    {.cut = &*line.entry.cut,
                     .song = m_rotation.songOf(line.entry.cut->id),
                     .duration = isBreak ? contents.length() : length,
                     .keys = isBreak || line.entry.continues() ? SeparationLedger::Keys()
                                                               : m_separations.keysOf(*line.entry.cut),
                     .cost = pool < 0
                                 ? 0
                                 : (line.entry.cut->kind == Kind::Filler ? -1 : -cost::kSwapInPlannedHour),
                     .pool = pool,
                     .line = &line,
                     .segues = segues});
                m_rotation.mark(m_standing.back(), m_scorer.setting().start);
                lineup.push_back({&m_standing.back(), static_cast<int>(piece)});
                if (isBreak) {
                    break;
                }
            }
        }
        return lineup;
    }

    void addWanted(const Picker& picker, Scored& scored) {
        std::erase_if(m_draft.wanted, [&](const WantedSong& song) {
            if (song.at >= m_stretch.to && m_stretch.end < std::ssize(m_draft.pieces)) {
                return false;
            }
            const Line& line = m_wanted.emplace_back(Line{song.entry});
            m_standing.push_back({.cut = &*line.entry.cut,
                                  .song = m_rotation.songOf(line.entry.cut->id),
                                  .duration = line.entry.duration,
                                  .keys = m_separations.keysOf(*line.entry.cut),
                                  .line = &line,
                                  .segues = true});
            m_rotation.mark(m_standing.back(), m_scorer.setting().start);
            const Order* order = findOrder(m_context.schedule.plan.orders, line.entry.order);
            // The songs around it can be swapped, so only those that cannot are in its way.
            Scored rigid = scored;
            std::vector<Candidate> nameless;
            nameless.reserve(rigid.lineup.size());
            Duration pinned = line.entry.duration;
            for (Step& step : rigid.lineup) {
                if (step.what->pool >= 0) {
                    step.what = &nameless.emplace_back(
                        Candidate{.cut = step.what->cut, .duration = step.what->duration});
                } else {
                    pinned += step.what->duration;
                }
            }
            const auto placed =
                picker.withOrdered(rigid, m_standing.back(), song.at - m_stretch.from,
                                   order != nullptr ? liveBooking(*order) : Booking(), m_context.timeline);
            if (!placed || pinned > m_stretch.length()) {
                return false;
            }
            const auto step = std::ranges::find(placed->lineup, &m_standing.back(), &Step::what);
            Lineup lineup = scored.lineup;
            lineup.insert(lineup.begin() + (step - placed->lineup.begin()), *step);
            scored = m_scorer.score(std::move(lineup));
            return true;
        });
    }

    /// Lets a break change places with the song beside it, which costs no swap.
    void moveBreaksAmongSongs(Scored& scored) const {
        for (int piece = 1; piece + 1 < std::ssize(m_pieces); ++piece) {
            const bool amongSongs =
                m_pieces[piece].is(SlotKind::Break) && m_pieces[piece - 1].is(SlotKind::Music) &&
                m_pieces[piece + 1].is(SlotKind::Music) && m_mixes[piece - 1] == m_mixes[piece + 1];
            for (const int side : {-1, 1}) {
                while (amongSongs && !m_pieces[piece].lines.empty() && scored.cost >= cost::kLongSweep / 2) {
                    Lineup lineup = scored.lineup;
                    const int at = endOfPiece(lineup, piece) - 1;
                    if (at + side < 0 || at + side >= std::ssize(lineup) ||
                        lineup[at + side].piece != piece + side) {
                        break;
                    }
                    lineup[at + side].piece = piece - side;
                    std::swap(lineup[at], lineup[at + side]);
                    Scored moved = m_scorer.score(std::move(lineup));
                    if (moved.cost > scored.cost - cost::kLongSweep / 2) {
                        break;
                    }
                    scored = std::move(moved);
                }
            }
        }
    }

    Swaps makeSwaps() {
        std::vector<int> pools;
        std::vector<Swaps::FillerPlace> fillerPlaces;
        const int count = static_cast<int>(m_pieces.size());
        // Filler goes beside a break or at an end, not into the middle of a sweep.
        const auto endsSweep = [&](int piece, int side) {
            do {
                piece += side;
            } while (piece >= 0 && piece < count && isVoid(m_draft, m_stretch.first + piece));
            return piece < 0 || piece >= count || !m_pieces[piece].takesSongs();
        };
        for (int piece = 0; piece < count; ++piece) {
            const Piece& contents = m_pieces[piece];
            pools.push_back(contents.is(SlotKind::Music) ? Mixes::nextPool(*m_mixes[piece]) : -1);
            if (contents.takesSongs() && endsSweep(piece, -1)) {
                fillerPlaces.push_back({piece, false});
            }
            if (contents.is(SlotKind::Padding) || (contents.takesSongs() && endsSweep(piece, 1))) {
                fillerPlaces.push_back({piece, true});
            }
        }
        return {m_scorer, m_choices, pools, fillerPlaces};
    }

    /// What all the lengths on offer are multiples of, up to a second. No swap closes a smaller remainder.
    Duration grainOf(const Scored& scored) {
        qint64 grain = kOnTime.count();
        for (const Step& step : scored.lineup) {
            grain = step.what->pool >= 0 ? std::gcd(grain, step.what->duration.count()) : grain;
        }
        for (const Candidate& filler : m_choices.filler()) {
            grain = std::gcd(grain, filler.duration.count());
        }
        const bool hasSong = std::ranges::any_of(
            scored.lineup, [](const Step& step) { return step.what->pool >= 0 && !step.what->isFiller(); });
        return Duration(hasSong || !m_scorer.hasMusic() ? grain : 1);
    }

    /// In a fresh draft's first three tries, a sweep that is too long also counts as not done.
    bool isDone(const Scored& scored, int tries) const {
        const Duration grain = m_patience.shakes > 0 ? m_grain : kOnTime;
        const bool onTime =
            m_scorer.costOfLeft(scored.left) == 0 || (scored.left > 0ms && scored.left < grain);
        return onTime &&
               std::ranges::all_of(scored.stepCosts, [](double one) { return one < cost::kOtherCategory; }) &&
               scored.cost - std::reduce(scored.stepCosts.begin(), scored.stepCosts.end()) <
                   (tries < 3 && m_draft.fresh ? cost::kLongSweep : cost::kOtherCategory);
    }

    /// Chooses all the songs of the last music anew, by exact subset sum. That finds what a few swaps cannot
    /// where there is little to choose from.
    std::optional<Scored> withExactEnding(const Scored& scored) {
        int piece = static_cast<int>(m_pieces.size()) - 1;
        while (piece >= 0 && !m_pieces[piece].is(SlotKind::Music)) {
            --piece;
        }
        if (piece < 0 || m_scorer.hasLive()) {
            return std::nullopt;
        }
        Lineup lineup = scored.lineup;
        Duration room = scored.left;
        int position = endOfPiece(lineup, piece);
        for (; position > 0 && lineup[position - 1].piece == piece && lineup[position - 1].what->pool >= 0 &&
               room < kLongestSubset * 2 / 3;
             --position) {
            room += lineup[position - 1].what->duration;
            lineup.erase(lineup.begin() + position - 1);
        }
        if (room > kLongestSubset) {
            return std::nullopt;
        }
        const Scored bare = m_scorer.score(lineup);
        const Duration start = bare.pieceStarts[piece + 1];
        std::vector<const Candidate*> songs;
        std::vector<Duration> lengths;
        for (const Candidate& song : m_choices.of(Mixes::nextPool(*m_mixes[piece]))) {
            const auto sharesName = [&](const Candidate* other) {
                return SeparationLedger::between(song.keys, other->keys) > 0ms;
            };
            if (songs.size() < kSubsetSongs &&
                m_scorer.costAt(bare, song, position, start, false) < cost::kOtherCategory &&
                std::ranges::none_of(songs, sharesName)) {
                songs.push_back(&song);
                lengths.push_back(song.duration);
            }
        }
        for (const int chosen : fullestSubset(lengths, room)) {
            lineup.insert(lineup.begin() + position++, {songs[chosen], piece});
        }
        return m_scorer.score(std::move(lineup));
    }

    /// The same for a stretch of shows: all its padding anew, dealt out from the last join back.
    std::optional<Scored> withExactPadding(const Scored& scored) {
        Lineup lineup = scored.lineup;
        Duration room = scored.left;
        std::erase_if(lineup, [&room](const Step& step) {
            const bool leaves = step.what->isFiller() && step.what->pool >= 0 &&
                                room + step.what->duration < kLongestPaddingSubset;
            room += leaves ? step.what->duration : 0ms;
            return leaves;
        });
        const Scored bare = m_scorer.score(lineup);
        std::vector<const Candidate*> promos;
        std::vector<Duration> lengths;
        for (const Candidate& promo :
             room > kLongestSubset ? std::span<const Candidate>() : m_choices.filler()) {
            const auto isIt = [&](const Step& step) { return step.what->cut->id == promo.cut->id; };
            if (promo.duration <= room && std::ranges::none_of(lineup, isIt) &&
                m_scorer.costAt(bare, promo, 0, 0ms, false) < cost::kOtherCategory) {
                promos.push_back(&promo);
                lengths.push_back(promo.duration);
            }
        }
        for (const int chosen : fullestSubset(lengths, room)) {
            std::optional<Scored> best;
            for (int piece = static_cast<int>(m_pieces.size()) - 1; piece >= 0; --piece) {
                if (m_pieces[piece].is(SlotKind::Padding)) {
                    Lineup longer = lineup;
                    longer.insert(longer.begin() + endOfPiece(longer, piece), {promos[chosen], piece});
                    Scored tried = m_scorer.score(std::move(longer));
                    best = !best || tried.cost < best->cost ? std::move(tried) : *best;
                }
            }
            lineup = best->lineup;
        }
        return m_scorer.score(std::move(lineup));
    }

    void descend(Swaps& swaps, Scored& scored, int round) const {
        for (int step = 0;
             step < kMostRounds && (!isDone(scored, round + step) || (step == 0 && m_draft.fresh)); ++step) {
            std::optional<Scored> better = swaps.improve(scored, round + step);
            if (!better) {
                return;
            }
            scored = std::move(*better);
        }
    }

    Scored close(Scored best) {
        const bool canChange = m_scorer.hasMusic() || std::ranges::any_of(m_pieces, [](const Piece& piece) {
                                   return piece.is(SlotKind::Padding);
                               });
        if (!canChange) {
            return best;
        }
        m_grain = grainOf(best);
        const int patience = std::min(m_patience.shakes + 1, Patience::kMost);
        m_patience.shakes = patience;
        Swaps swaps = makeSwaps();
        descend(swaps, best, 0);
        // Each shake goes on from the last, better or not, to reach lineups that differ in more than three
        // cuts.
        const bool music = m_scorer.hasMusic();
        const int exactAt = music ? 5 : 1;
        Scored wandering = best;
        for (int shake = 0; !isDone(best, shake); ++shake) {
            // Songs that end within the second are worth a long hunt for the millisecond.
            const bool isNear = music && best.left < kOnTime;
            if (shake >= (isNear ? kMostShakes : exactAt + 3)) {
                break;
            }
            if (const int widenAt = isNear ? 3 : 1; shake == widenAt) {
                m_choices.widen();
            }
            std::optional<Scored> other = shake != exactAt
                                              ? swaps.shake(wandering, shake)
                                              : (music ? withExactEnding(best) : withExactPadding(best));
            if (other) {
                descend(swaps, *other, shake + 1);
                wandering = other->cost < best.cost + cost::kOffTheMillisecond ? *other : best;
                keepCheaper(best, std::move(*other));
            }
            m_patience.shakes = std::max(m_patience.shakes - (best.left < kOnTime ? 1 : 0), 0);
        }
        m_patience.shakes = best.left < m_grain ? patience : m_patience.shakes;
        return withoutFaults(std::move(best));
    }

    /// Whatever else happens, no song or filler breaks a rule or runs over.
    Scored withoutFaults(Scored scored) const {
        while (scored.cost >= cost::kBrokenRule / 2) {
            std::optional<Scored> best;
            for (int position = 0; position < std::ssize(scored.lineup); ++position) {
                const Candidate& what = *scored.lineup[position].what;
                const bool atFault = scored.left < 0ms ||
                                     scored.stepCosts[position] >= cost::kBrokenRule / 2 ||
                                     (what.isFiller() && scored.fillerCost >= cost::kBrokenRule / 2);
                if (what.pool >= 0 && atFault) {
                    Lineup lineup = scored.lineup;
                    lineup.erase(lineup.begin() + position);
                    if (Scored without = m_scorer.score(std::move(lineup));
                        !best || without.cost < best->cost) {
                        best = std::move(without);
                    }
                }
            }
            if (!best) {
                break;
            }
            scored = std::move(*best);
        }
        return scored;
    }

    void store(const Scored& scored) {
        std::vector<std::vector<Line>> lines(m_pieces.size());
        for (int position = 0; position < std::ssize(scored.lineup); ++position) {
            const Step& step = scored.lineup[position];
            const Candidate& what = *step.what;
            Entry& entry =
                lines[step.piece]
                    .emplace_back(what.line != nullptr ? *what.line : Line{m_rotation.entryFor(what)})
                    .entry;
            if (what.segues || what.line == nullptr) {
                entry.duration = m_scorer.lengthAt(scored.lineup, position);
                entry.overlap = entry.cut->playTime() - entry.duration;
            }
            if (what.line == nullptr && m_mixes[step.piece] != nullptr) {
                Mixes::count(*m_mixes[step.piece], what.pool);
            }
        }
        Duration studio = std::max(scored.left, 0ms);
        for (std::size_t piece = 0; piece < m_pieces.size(); ++piece) {
            if (m_pieces[piece].is(SlotKind::Live) && studio > 0ms) {
                lines[piece] = {{entryOf(
                    Cut{.title = m_pieces[piece].slot.what, .duration = std::exchange(studio, 0ms)})}};
            }
            if (!m_pieces[piece].is(SlotKind::Break)) {
                m_pieces[piece].lines = std::move(lines[piece]);
            }
        }
    }

    const Context& m_context;
    Rotation& m_rotation;
    Patience& m_patience;
    const SeparationLedger& m_separations;
    Draft& m_draft;
    const Stretch& m_stretch;
    std::span<Piece> m_pieces;
    SongPrices m_songPrices;
    Scorer m_scorer;
    Choices m_choices;
    std::vector<Mixes::Mix*> m_mixes;
    std::deque<Candidate> m_standing;
    std::deque<Line> m_wanted;
    std::deque<Line> m_identLines;
    std::vector<Candidate> m_idents;
    Duration m_grain{};
};

} // namespace

void fillStretch(const Context& context, Rotation& rotation, Mixes& mixes, Idents& idents, Patience& patience,
                 const SeparationLedger& separations, Draft& draft, const Stretch& stretch,
                 Scorer::Setting setting) {
    setting.pieces = std::span(draft.pieces).subspan(stretch.first, stretch.end - stretch.first);
    StretchSearch(context, rotation, mixes, idents, patience, separations, draft, stretch, std::move(setting))
        .run();
}

} // namespace hourblock::plan
