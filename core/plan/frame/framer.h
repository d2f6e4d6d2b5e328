#pragma once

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
    struct Placed;

    std::vector<DueEvent> eventsIn(int first, int end, bool hourlyToo) const;

    /// Lists what a clock asked for and could not have: once, under the last day that lacks it.
    void leaveOut(const Cut& cut, const QString& reason, Instant at);

    // clock_frame.cpp
    void frameByClock(const Clock& clock, int block, Canvas& canvas);
    std::vector<Placed> placedSlots(const Clock& clock, int block);
    void addFixedEvents(std::vector<Placed>& frame, int block) const;
    Duration slotLengthOf(const Cut& show, Duration unit, Instant at, Instant to) const;
    void frameShowSlot(const Slot& slot, Instant from, Instant to, bool alone, Canvas& canvas);
    void frameShows(const Slot& slot, Instant from, Instant to, Canvas& canvas);
    void layPadded(const Cut& show, const Slot& slot, Instant from, Instant to, Canvas& canvas);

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
    std::deque<WantedShow> m_wanted;
    Duration m_longestGap{};
    std::map<QString, const Cut*> m_byTitle;
};

/// Indexes of lengths that fill `room` as nearly as they can, earlier ones before later. `slack` of it may
/// stay empty for nothing. With `lead`, the first that fits is among them.
std::vector<int> fittingShows(std::span<const Duration> lengths, Duration room, Duration slack, bool lead);

} // namespace hourblock::plan
