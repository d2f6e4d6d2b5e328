#pragma once

#include "core/plan/programmes/choices.h"
#include "core/plan/programmes/lineup.h"

namespace hourblock::plan {

/// The third pass: gives a stretch its songs one by one, until it is about full. Closing does the rest.
class Picker {
public:
    /// `mixes` has each piece's, or null where it takes no songs. `aims` says where each piece should start.
    Picker(const Scorer& scorer, Choices& choices, const Rotation& rotation, std::vector<Mixes::Mix*> mixes,
           std::vector<Duration> aims);

    Scored pick(Scored scored);

    /// Puts an ordered song in where the rules allow it, as near to `at` as they do.
    std::optional<Scored> withOrdered(const Scored& scored, const Candidate& song, Duration at,
                                      const Booking& booking, const Timeline& timeline) const;

private:
    bool addSong(Scored& scored, int piece, Mixes::Mix& mix, Duration room, Duration slack);
    bool addPadding(Scored& scored);
    Duration roomIn(const Scored& scored, int piece, Duration& slack) const;
    void insert(Scored& scored, int position, Step step) const;

    const Scorer& m_scorer;
    Choices& m_choices;
    const Rotation& m_rotation;
    std::span<const Piece> m_pieces;
    std::vector<Mixes::Mix*> m_mixes;
    std::vector<Duration> m_aims;
};

} // namespace hourblock::plan
