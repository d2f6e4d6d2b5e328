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
    Piece remainder(Duration length) const;

    /// Lays the show from `from`, and shares the rest of the time up to `to` among its joins.
    void lay(const Entry& show, const Slot& slot, Instant from, Instant to, Canvas& canvas) const;

private:
    Context& m_context;
    Duration m_typicalSong{};
    bool m_hasFiller = false;
};

} // namespace hourblock::plan
