#pragma once

#include "core/broadcast/clock.h"

#include <QMultiHash>

#include <list>
#include <vector>

namespace hourblock {

/// A library's cuts of one kind, least recently aired first. The seed orders those that have never aired.
class Rotation {
public:
    /// Leaves out repeats, fixed events and cuts of no length.
    Rotation(const QList<Cut>& library, Kind kind, const Schedule& schedule);
    Rotation(const Rotation&) = delete;
    Rotation& operator=(const Rotation&) = delete;

    /// The most rested cuts whose bookings allow some of that time, in order. There are enough of each length
    /// and artist to fill it, however many of another have waited longer.
    std::vector<const Cut*> shortlist(const Clock& clock, Instant from, Instant to) const;

    /// Sends the cut to the back, if it is one of these.
    void aired(const Cut& cut);

    /// Sends one of these to the back although it has not aired.
    void postpone(const Cut* cut);

    /// Whether half as many cuts as there are have aired since this one of them did.
    bool rested(const Cut* cut) const;

    /// The cuts, free to air at any time, that never did although the rest came round three times.
    std::vector<const Cut*> passedOver() const;

    /// Forgets every airing.
    void restart();

private:
    struct Member {
        std::list<int>::iterator node;
        qint64 turn = 0; ///< When it last aired; negative before its first time.
        int plays = 0;
        int artist = -1; ///< Set only under an artist separation.
    };
    int indexOf(const Cut& cut) const;

    std::vector<Cut> m_cuts;
    std::vector<Member> m_members;
    std::vector<int> m_firstOrder;
    QMultiHash<std::size_t, int> m_byHash;
    std::vector<std::list<int>> m_queues; ///< One for each doubling of length.
    qint64 m_turn = 0;
    int m_artists = 0;
    Duration m_artistSeparation{};
};

/// Equal for equal cuts, whatever their number of plays.
std::size_t hashOf(const Cut& cut);

/// The moments from `from` up to but without `to` at which a booking's answer can change: `from` and each top
/// of the hour.
std::vector<Instant> hourMarks(const Clock& clock, Instant from, Instant to);

} // namespace hourblock
