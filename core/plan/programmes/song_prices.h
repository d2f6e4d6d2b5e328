#pragma once

#include "core/plan/programmes/lineup.h"

namespace hourblock::plan {

/// What the song rules and runs of newcomers cost in one stretch. A rule is firm until it proves that it
/// cannot be kept there; it is then eased, so that the search does not trade all variety for a lost cause.
class SongPrices {
public:
    /// A week that is short of a share is made up in rounds. Each `round` asks more of a stretch.
    SongPrices(const Rotation& rotation, Instant start, int round);

    /// In hundredths of a song beyond its own share.
    static int mostAskedIn(int round);
    static constexpr int kLastRound = 4;

    bool hasRules() const { return !m_terms.empty(); }
    bool takesStandIns() const { return m_round >= kLastRound; }

    /// As Scorer::costAt().
    double costAt(const Scored& scored, const Candidate& song, int position, Duration start,
                  bool replacing) const;

    /// Whether the step breaks a rule on rows or spans.
    bool breaksRule(const Scored& scored, int position) const;

    /// How far the lineup is from what the shares ask of it, with `song` in place of the step at `position`.
    int shortfall(const Scored& scored, const Candidate* song = nullptr, int position = -1) const;

    /// Eases the rules that the lineup breaks, and holds the shares to what it gives.
    void settleFor(const Scored& scored);
    void easeAll();

private:
    struct Terms {
        double cost = 0;
        int needed = 0; ///< Of a share: the least that the stretch's gains add up to.
    };
    using Beside = QVarLengthArray<SongLedger::Sung, 32>;

    Beside songsOf(const Scored& scored, int except) const;
    int gainOf(int rule, const Beside& songs) const;
    double costOfRules(const Beside& beside, const Candidate& song, Instant start) const;
    int newcomersFrom(const Lineup& lineup, int position, int direction) const;

    const SongLedger& m_ledger;
    Instant m_start;
    int m_round;
    std::vector<Terms> m_terms; ///< By rule.
    std::vector<int> m_shares;  ///< The rules that are shares.
    int m_newcomersBefore = 0;
    int m_newcomersAfter = 0;
};

} // namespace hourblock::plan
