#pragma once

#include "core/plan/programmes/rotation.h"

namespace hourblock::plan {

class SongPrices;

/// One thing in a stretch. A whole break is one step.
struct Step {
    const Candidate* what = nullptr;
    int piece = 0; ///< From the stretch's first.
};

/// One way to fill a stretch, in airing order.
using Lineup = std::vector<Step>;

/// The time from the start of one piece to the start of a later one should lie in a range.
struct Limit {
    int from = 0;
    int to = 0;
    Duration least = Duration::min();
    Duration most = Duration::max();
    double cost = 0;
    double costPerSecond = 0;

    double costOf(Duration apart) const {
        if (apart >= least && apart <= most) {
            return 0;
        }
        return cost + costPerSecond * inSeconds(apart < least ? least - apart : apart - most);
    }
};

/// What airs just outside one end of a stretch.
struct Neighbour {
    CutId song = kNoCut;   ///< The nearest song, whatever is between.
    CutId filler = kNoCut; ///< The filler that touches the stretch.
    int fillerRun = 0;
    bool isBreak = false; ///< A break comes first, filler aside.
    bool isSpot = false;  ///< A spot touches the stretch.
    bool isIdent = false; ///< The cut of an ident slot does.
    int songRun = 0;      ///< Songs in a row, where the rules put idents between them.
};

/// A lineup with its times and what it costs.
struct Scored {
    Lineup lineup;
    double cost = 0;
    Duration left{};                   ///< Dead air, or negative for an overrun.
    std::vector<Duration> starts;      ///< By step, from the start of the stretch.
    std::vector<Duration> pieceStarts; ///< One more than there are pieces.
    std::vector<double> stepCosts;
    double fillerCost = 0; ///< Of its runs and its total.
};

/// Prices the lineups of one stretch.
class Scorer {
public:
    struct Setting {
        std::span<const Piece> pieces;
        Instant start;
        Duration length{};
        std::vector<Limit> limits;
        Neighbour before;
        Neighbour after;
        bool longFillerRuns = false; ///< Silence is worse than a third filler cut in a row.
        int round = 0;               ///< See SongPrices.
    };

    Scorer(const Context& context, const SeparationLedger& separations, const SongPrices& songPrices,
           Setting setting);

    const Setting& setting() const { return m_setting; }
    bool hasLive() const { return m_firstLive >= 0; }
    bool hasMusic() const { return m_hasMusic; }

    /// From now on each lineup gets these in turn, where the rules put an ident between songs.
    void setIdents(std::span<const Candidate> idents) { m_idents = idents; }

    Scored score(Lineup lineup) const;

    /// A song plays to its end before a spot, and otherwise until its segue.
    Duration lengthAt(const Lineup& lineup, int position) const;

    /// How much longer the lineup gets with `added`, or nothing, at `position`: before the step there or in
    /// its place.
    Duration growthOf(const Lineup& lineup, int position, const Candidate* added, bool replacing) const;

    /// What the candidate would cost at `position`, before the step there or in its place.
    double costAt(const Scored& scored, const Candidate& candidate, int position, Duration start,
                  bool replacing) const;

    /// What a third filler cut in a row costs. Around a show's breaks it is nothing unusual.
    double costOfThirdFiller() const;

    /// What the time left over costs.
    double costOfLeft(Duration left) const;

private:
    Duration lengthBefore(const Candidate* what, const Candidate* next) const;
    void placeIdents(Lineup& lineup) const;
    double costOfTime(const Candidate& candidate, Instant start) const;
    double costOfNeighbours(const Lineup& lineup, const Candidate& song, int position, bool replacing) const;
    double costOfSequence(const Lineup& lineup) const;
    double costOfFillerRuns(const Lineup& lineup) const;

    const Context& m_context;
    const SeparationLedger& m_separations;
    const SongPrices& m_songPrices;
    Setting m_setting;
    std::span<const Candidate> m_idents;
    int m_firstLive = -1;
    bool m_hasMusic = false;
};

/// Where the steps of the piece end.
int endOfPiece(const Lineup& lineup, int piece);

/// Where a further song of the piece goes: before the filler that ends it.
int endOfSongs(const Lineup& lineup, int piece);

} // namespace hourblock::plan
