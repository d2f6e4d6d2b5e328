#pragma once

#include "core/plan/frame/canvas.h"

namespace hourblock::plan {

/// Less time than this between two parts or shows can seldom be padded to the second.
constexpr Duration kShortestJoin = std::chrono::seconds(60);

/// Lays a show in a slot that is longer than it, with what the library has for the rest.
class Padder {
public:
    explicit Padder(Context& context);

    /// Zero where the library has no songs.
    Duration typicalSong() const { return m_typicalSong; }
    bool hasFiller() const { return m_hasFiller; }

    /// For time that no show takes.
    Piece remainder(Duration length, Instant at) const;

    /// Whether a block can expect spots.
    using HasSpots = std::function<bool(int block)>;

    /// Lays the show from `from`, and shares the rest of the time up to `to` among its joins. In an hour that
    /// it runs out of, a pause must be filled, so there it pauses only for spots.
    void lay(const Entry& show, const Slot& slot, Interval time, const HasSpots& hasSpots,
             Canvas& canvas) const;

private:
    bool holdsSpot(Instant at, Duration share, const HasSpots& hasSpots, const Canvas& canvas) const;
    std::vector<Duration> partEndsOf(const Entry& show, Duration padding, bool byDefault) const;
    Piece musicAt(Instant at) const;

    Context& m_context;
    Duration m_typicalSong{};
    Duration m_mostPadding{}; ///< More would stack idents or repeat promos, so it is left to the songs.
    bool m_hasFiller = false;
};

} // namespace hourblock::plan
