#pragma once

#include "core/plan/draft/idents.h"
#include "core/plan/frame/canvas.h"
#include "core/plan/frame/forecast.h"
#include "core/plan/frame/padder.h"
#include "core/plan/frame/shows.h"

#include <deque>

namespace hourblock::plan {

/// A play of a programme that an order wants, from about this time on.
struct WantedShow {
    Entry entry;
    Instant due;
    Booking booking;
};

/// A clock's slot with the time that it is meant to take.
struct Placed {
    Piece piece;
    Duration from{};
    Duration to{};
    bool timed = false;     ///< By its clock, and not only by its share of the hour.
    Duration shortenedBy{}; ///< By a show before it.
};

/// The first pass: gives blocks their slots from the grid, the fixed events and the default clock. Shows are
/// chosen here, because their parts decide where the breaks are.
class Framer {
public:
    Framer(Context& context, Forecast& forecast);

    Shows& shows() { return m_shows; }

    /// Ascending by time. Those that find no place remain.
    std::deque<WantedShow>& wantedShows() { return m_wanted; }

    /// Makes the drafts of the blocks from `first` up to but without `end`. No show crosses those two edges.
    void frame(int first, int end, Drafts& drafts);

private:
    std::vector<DueEvent> eventsIn(int first, int end, bool hourlyToo) const;

    /// Lists what a clock asked for and could not have: once, under the last day that lacks it.
    void leaveOut(const Cut& cut, const QString& reason, Instant at);

    // clock_frame.cpp
    void frameByClock(const Clock& clock, int block, Canvas& canvas);
    std::vector<Placed> placedSlots(const Clock& clock, int block);
    void chooseCut(Piece& piece, const Clock& clock, Instant at);
    void addFixedEvents(std::vector<Placed>& frame, int block);
    bool makeWay(std::span<Placed> fromShow, Duration from, Duration to, int block);
    Instant nextDailyEvent(int block, Instant until, const Canvas& canvas) const;
    Instant overrunEnd(Instant end, Duration overrun, const Canvas& canvas) const;
    Duration frameShowSlot(const std::vector<Placed>& frame, std::size_t index, int block, Canvas& canvas);
    void layPadded(const Cut& show, const Slot& slot, Interval time, Canvas& canvas);

    // shows_frame.cpp
    void frameRunOfShows(const Clock& clock, int first, int end, Drafts& drafts);
    void frameShows(const Slot& slot, Interval time, Duration longest, Canvas& canvas);
    Instant afterBulletin(Instant at, Instant to, Canvas& canvas) const;
    Duration slotLengthOf(const Cut& show, Duration unit, Interval time, const Canvas& canvas) const;

    // default_frame.cpp
    void frameByDefault(Canvas& canvas);
    std::optional<Instant> layWanted(Instant at, Canvas& canvas);
    std::optional<Instant> layAmongSongs(Instant at, Canvas& canvas);
    std::optional<Instant> layWithoutSongs(Instant at, Canvas& canvas);
    Instant layShow(const Entry& show, Instant at, Duration& adTime, Canvas& canvas);
    Duration adTimeFor(Duration length, Instant at) const;
    void frameMusic(Instant from, Instant to, Canvas& canvas);

    Context& m_context;
    Forecast& m_forecast;
    Shows m_shows;
    Padder m_padder;
    Idents m_idents;
    Instant m_covered;                   ///< Until when the last show takes the place of the clocks' slots.
    std::deque<FixedEvent> m_slotEvents; ///< The cuts of a clock whose shows run on.
    std::deque<WantedShow> m_wanted;
    Duration m_longestGap{};
    std::map<QString, const Cut*> m_byTitle;
};

/// Indexes of lengths that fill `room` as nearly as they can, earlier ones before later. `slack` of it may
/// stay empty for nothing. With `lead`, the first that fits is among them.
std::vector<int> fittingShows(std::span<const Duration> lengths, Duration room, Duration slack, bool lead);

} // namespace hourblock::plan
