#pragma once

#include "core/model/fixed_events.h"
#include "core/plan/draft/draft.h"

#include <deque>
#include <map>

namespace hourblock::plan {

/// A run of blocks as one line of time, on which shows are laid across the blocks' edges and around fixed
/// events.
class Canvas {
public:
    /// The events must not overlap. Those before `covered` are left out, with all the time until then.
    Canvas(Context& context, int first, int end, std::vector<DueEvent> events,
           Instant covered = Instant::min());

    /// Over planned blocks, around the fixed events that they hold in that time.
    Canvas(Context& context, Interval time);

    Duration blockLength() const { return m_context.blockLength(); }
    Instant start() const { return m_start; }
    Instant end() const { return m_end; }

    /// The first moment from `at` on that no event takes.
    Instant nextFree(Instant at) const;

    /// The next edge of a block or start of an event.
    Instant gapEnd(Instant at) const;

    /// The next event for which a show does not pause, or else the end. A show pauses only for a bulletin.
    Instant runEnd(Instant at, bool pausing) const;

    /// The time between the two that no event takes.
    Duration freeBetween(Instant from, Instant to) const;

    /// The moment by which so much time that no event takes has passed.
    Instant after(Instant from, Duration free) const;

    void put(Instant at, Piece piece);

    /// Lays one part of a show, cut again wherever a gap ends. Returns its end. `held` starts it on the
    /// second.
    Instant putPart(Instant at, const Entry& part, Slot slot, int arrival, bool held);

    /// At a moment that is free.
    void putEvent(const DueEvent& due);

    /// A break with padding on both sides, and the bumpers of the show's slot.
    void putJoin(Instant at, Duration breakLength, const Slot& show = {});

    /// Hands the pieces to the drafts of their blocks, in order.
    void dealTo(Drafts& drafts);

private:
    void putPiecesOf(const DueEvent& due);

    Context& m_context;
    Instant m_start;
    Instant m_end;
    std::deque<FixedEvent> m_held; ///< What the events point to, where they are read off the blocks.
    std::vector<DueEvent> m_events;
    std::vector<std::pair<Instant, Piece>> m_pieces;
};

/// The part of an event that lies in a block, as a piece.
Piece pieceOf(const Context& context, const DueEvent& due, int block);

} // namespace hourblock::plan
