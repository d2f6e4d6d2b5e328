#include "core/plan/programmes/song_prices.h"

#include "core/plan/programmes/costs.h"

#include <algorithm>

namespace hourblock::plan {

SongPrices::SongPrices(const Rotation& rotation, Instant start, int round)
    : m_ledger(rotation.songs()), m_start(start), m_round(round) {
    for (int rule = 0; rule < m_ledger.rules().size(); ++rule) {
        const SongRule::Limit limit = m_ledger.rules()[rule].limit;
        if (limit == SongRule::Limit::AtLeast) {
            m_shares.push_back(rule);
            m_terms.push_back(
                {cost::kBehindShare, std::min(-m_ledger.balance(rule, start), mostAskedIn(round))});
        } else {
            m_terms.push_back({limit == SongRule::Limit::Never ? cost::kBrokenRule : cost::kSongRule});
        }
    }
    for (const int direction : {-1, 1}) {
        int& count = direction < 0 ? m_newcomersBefore : m_newcomersAfter;
        m_ledger.walk(start, direction, {}, [&](SongLedger::Sung song) {
            return rotation.isNewcomer(song.marks->id, song.start) && ++count < kMostNewcomers;
        });
    }
}

int SongPrices::mostAskedIn(int round) {
    constexpr std::array<int, kLastRound + 1> kAsked{100, 100, 300, 100'000, 100'000};
    return kAsked.at(std::min(round, kLastRound));
}

SongPrices::Beside SongPrices::songsOf(const Scored& scored, int except) const {
    Beside songs;
    for (int position = 0; position < std::ssize(scored.lineup); ++position) {
        if (const SongLedger::Marks& marks = scored.lineup[position].what->marks;
            marks.isSong && position != except) {
            songs.append({m_start + scored.starts[position], &marks});
        }
    }
    return songs;
}

int SongPrices::gainOf(int rule, const Beside& songs) const {
    int total = 0;
    for (const SongLedger::Sung song : songs) {
        total += m_ledger.gain(rule, *song.marks, song.start);
    }
    return total;
}

/// Further rules add little, or silence would seem the lesser evil.
double SongPrices::costOfRules(const Beside& beside, const Candidate& song, Instant start) const {
    double dearest = 0;
    double total = 0;
    const auto charge = [&](int rule) {
        dearest = std::max(dearest, m_terms[rule].cost);
        total += m_terms[rule].cost;
    };
    for (const SongLedger::Key key : song.marks.keys) {
        if (m_ledger.breaks(key, start, beside)) {
            charge(key.rule);
        }
    }
    for (const int rule : m_shares) {
        if (const int gain = m_ledger.gain(rule, song.marks, start);
            gain < 0 && gain + gainOf(rule, beside) < m_terms[rule].needed) {
            charge(rule);
        }
    }
    return dearest + (total - dearest) / 4;
}

int SongPrices::newcomersFrom(const Lineup& lineup, int position, int direction) const {
    int count = 0;
    for (; position >= 0 && position < std::ssize(lineup); position += direction) {
        if (const Candidate& other = *lineup[position].what; other.marks.isSong) {
            if (!other.newcomer) {
                return count;
            }
            ++count;
        }
    }
    return count + (direction < 0 ? m_newcomersBefore : m_newcomersAfter);
}

double SongPrices::costAt(const Scored& scored, const Candidate& song, int position, Duration start,
                          bool replacing) const {
    if (!song.marks.isSong) {
        return 0;
    }
    double total = 0;
    if (song.newcomer) {
        total += cost::ofNewcomers(1 + newcomersFrom(scored.lineup, position - 1, -1) +
                                   newcomersFrom(scored.lineup, position + (replacing ? 1 : 0), 1));
    }
    if (hasRules()) {
        total += costOfRules(songsOf(scored, replacing ? position : -1), song, m_start + start);
    }
    return total;
}

bool SongPrices::breaksRule(const Scored& scored, int position) const {
    const Beside beside = songsOf(scored, position);
    return std::ranges::any_of(scored.lineup[position].what->marks.keys, [&](SongLedger::Key key) {
        return m_ledger.breaks(key, m_start + scored.starts[position], beside);
    });
}

int SongPrices::shortfall(const Scored& scored, const Candidate* song, int position) const {
    Beside songs = songsOf(scored, position);
    if (song != nullptr) {
        songs.append({m_start + scored.starts[position], &song->marks});
    }
    int total = 0;
    for (const int rule : m_shares) {
        total += std::max(m_terms[rule].needed - gainOf(rule, songs), 0);
    }
    return total;
}

void SongPrices::settleFor(const Scored& scored) {
    for (int position = 0; position < std::ssize(scored.lineup); ++position) {
        const Beside beside = songsOf(scored, position);
        for (const SongLedger::Key key : scored.lineup[position].what->marks.keys) {
            if (m_terms[key.rule].cost == cost::kSongRule &&
                m_ledger.breaks(key, m_start + scored.starts[position], beside)) {
                m_terms[key.rule].cost = cost::kEasedSongRule;
            }
        }
    }
    for (const int rule : m_shares) {
        const int gain = gainOf(rule, songsOf(scored, -1));
        m_terms[rule] = gain >= m_terms[rule].needed ? Terms{cost::kSongRule, m_terms[rule].needed}
                                                     : Terms{cost::kBehindShare, gain - 99};
    }
}

void SongPrices::easeAll() {
    for (Terms& terms : m_terms) {
        terms.cost = terms.cost == cost::kSongRule ? cost::kBehindShare : terms.cost;
    }
}

} // namespace hourblock::plan
