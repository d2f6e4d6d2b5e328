#include "core/plan/programmes/song_swaps.h"

#include "core/plan/programmes/costs.h"

namespace hourblock::plan {
namespace {

/// Finds the cheapest swap that breaks no rule.
class SongSwap {
public:
    SongSwap(const Scorer& scorer, Choices& choices, Scored& scored)
        : m_scorer(scorer), m_choices(choices), m_scored(scored) {}

    /// Makes one at a position from `first` up to but without `end`, for a song that `suits` there.
    bool make(int first, int end, bool takesStandIns, const auto& suits) {
        const auto weighAll = [&](bool standIns) {
            for (int position = first; position < end; ++position) {
                if (const Candidate& old = *m_scored.lineup[position].what;
                    old.pool >= 0 && old.marks.isSong) {
                    weigh(position, standIns ? m_choices.standIns(old.pool) : m_choices.of(old.pool), suits);
                }
            }
        };
        weighAll(false);
        if (m_song == nullptr && m_choices.widen()) {
            weighAll(false);
        }
        if (m_song == nullptr && takesStandIns) {
            weighAll(true);
        }
        if (m_song != nullptr) {
            m_scored.lineup[m_position].what = m_song;
            m_scored = m_scorer.score(std::move(m_scored.lineup));
        }
        return m_song != nullptr;
    }

private:
    void weigh(int position, std::span<const Candidate> songs, const auto& suits) {
        const Candidate& old = *m_scored.lineup[position].what;
        for (const Candidate& song : songs) {
            // The nearer the lengths, the less there is to put right.
            const double misfit = 0.5 * inSeconds(abs(song.duration - old.duration)) - old.cost;
            if (song.cost + misfit >= m_cost || !suits(song, position)) {
                continue;
            }
            if (const double price =
                    m_scorer.costAt(m_scored, song, position, m_scored.starts[position], true);
                price < cost::kSongRule / 2 && price + misfit < m_cost) {
                m_cost = price + misfit;
                m_song = &song;
                m_position = position;
            }
        }
    }

    const Scorer& m_scorer;
    Choices& m_choices;
    Scored& m_scored;
    const Candidate* m_song = nullptr;
    int m_position = 0;
    double m_cost = cost::kBrokenRule;
};

} // namespace

Scored keepSongRules(Scored scored, const Scorer& scorer, SongPrices& prices, Choices& choices) {
    if (!prices.hasRules()) {
        return scored;
    }
    const int count = static_cast<int>(scored.lineup.size());
    const auto keepRowsAndSpans = [&] {
        for (int position = 0; position < count; ++position) {
            if (prices.breaksRule(scored, position)) {
                SongSwap(scorer, choices, scored).make(position, position + 1, true, [](const auto&, int) {
                    return true;
                });
            }
        }
    };
    keepRowsAndSpans();
    for (int swaps = 0, lacking = prices.shortfall(scored); lacking > 0 && swaps < count;
         ++swaps, lacking = prices.shortfall(scored)) {
        const auto helps = [&](const Candidate& song, int position) {
            return prices.shortfall(scored, &song, position) < lacking;
        };
        if (!SongSwap(scorer, choices, scored).make(0, count, prices.takesStandIns(), helps)) {
            break;
        }
    }
    // The swaps have moved the later songs.
    keepRowsAndSpans();
    prices.settleFor(scored);
    return scorer.score(std::move(scored.lineup));
}

} // namespace hourblock::plan
