#pragma once

#include "core/plan/programmes/choices.h"
#include "core/plan/programmes/lineup.h"

namespace hourblock::plan {

/// Ends a stretch on time by swapping, adding or dropping up to three songs or filler cuts at once. A few
/// hundred such moves make millions of triples, which is enough to hit a given millisecond.
class Swaps {
public:
    struct FillerPlace {
        int piece = 0;
        bool atEnd = false; ///< Or else at its start.
    };

    /// `pools` has the one from which each piece would take a further song, or -1.
    Swaps(const Scorer& scorer, Choices& choices, std::vector<int> pools,
          std::vector<FillerPlace> fillerPlaces);

    /// The best lineup that a few moves reach, if it is better. `round` varies which moves are weighed.
    std::optional<Scored> improve(const Scored& current, int round);

    /// The cheapest single swap, better or not: it gives improve() other moves to weigh.
    std::optional<Scored> shake(const Scored& current, int round);

private:
    struct Move {
        int position = 0;
        int piece = 0;
        const Candidate* added = nullptr;
        bool removes = false;
        Duration growth{};
        double cost = 0;
    };
    struct Combination {
        double cost = 0;
        std::array<int, 3> moves{-1, -1, -1};
    };

    void listMoves(const Scored& current, int round);
    void listSwaps(const Scored& current, int position, std::size_t most);
    void listAdditions(const Scored& current, int piece, int position, std::span<const Candidate> candidates,
                       std::size_t most);
    void listFillerAdditions(const Scored& current, int round);
    void keepCheapest(std::size_t first, std::size_t most);
    void weighAll(const Scored& current);
    void weigh(const Scored& current, Combination combination, Duration growth);
    bool clash(int one, int other) const;
    Lineup applied(const Lineup& lineup, const Combination& combination) const;

    const Scorer& m_scorer;
    Choices& m_choices;
    std::vector<int> m_pools;
    std::vector<FillerPlace> m_fillerPlaces;
    std::vector<Move> m_moves;
    std::vector<Combination> m_best; ///< A heap, with the dearest on top.
    double m_toBeat = 0;
};

} // namespace hourblock::plan
