#include "core/model/text.h"
#include "core/plan/frame/framer.h"

#include <algorithm>

// The slot `shows`: one after another, each starting on a multiple of its length.

namespace hourblock::plan {
namespace {

constexpr std::size_t kShowsWeighed = 14;

/// How many blocks the grid gives the clock without a break, whatever part of that is being framed.
int wholeRunAround(const Context& context, int block) {
    constexpr int kMostEachWay = 24;
    int blocks = 1;
    for (const int side : {-1, 1}) {
        for (int step = 1;
             step <= kMostEachWay && context.clockOf(block + side * step) == context.clockOf(block); ++step) {
            ++blocks;
        }
    }
    return blocks;
}

} // namespace

void Framer::frameRunOfShows(const Clock& clock, int first, int end, Drafts& drafts) {
    Canvas canvas(m_context, first, end, eventsIn(first, end, false), m_covered);
    // The shows pause for the clock's own cuts, as for a bulletin.
    Duration ownCuts{};
    Clock cuts = clock;
    cuts.frame.removeIf([](const Slot& slot) { return slot.kind == SlotKind::Break; });
    for (int block = first; block < end && cuts.frame.size() > 1; ++block) {
        for (const Placed& one : placedSlots(cuts, block)) {
            const Instant at = m_context.top(block) + one.from;
            if (!one.piece.lines.empty() && at >= canvas.start() && canvas.nextFree(at) == at &&
                at + one.piece.length() <= canvas.gapEnd(at)) {
                ownCuts += one.piece.length();
                canvas.putEvent({&m_slotEvents.emplace_back(FixedEvent{one.piece.lines.front().entry.cut}),
                                 at,
                                 {},
                                 one.piece.length()});
            }
        }
    }
    const Slot& slot = *std::ranges::find(clock.frame, SlotKind::Shows, &Slot::kind);
    const Duration longest =
        wholeRunAround(m_context, first) * (m_context.blockLength() - ownCuts / (end - first));
    for (Instant at = canvas.nextFree(canvas.start()); at < canvas.end();) {
        const Instant until = canvas.runEnd(at, true);
        frameShows(slot, {at, until}, longest, canvas);
        at = canvas.nextFree(until);
    }
    canvas.dealTo(drafts);
}

/// An hourly event airs where it falls between two shows.
Instant Framer::afterBulletin(Instant at, Instant to, Canvas& canvas) const {
    const int block = m_context.timeline.blockAt(at);
    const Clock* clock = m_context.clockOf(block);
    for (const DueEvent& due :
         clock != nullptr && runsOn(*clock) ? eventsIn(block, block + 1, true) : std::vector<DueEvent>()) {
        if (due.start == at && due.event->time.every == Recurrence::Hourly && due.length <= kLongestSong &&
            canvas.nextFree(at) == at && due.end() <= std::min(to, canvas.gapEnd(at))) {
            canvas.putEvent(due);
        }
    }
    return std::min(canvas.nextFree(at), to);
}

/// Up to the next multiple of `unit` in the hour after the show and its expected spots. If that passes the
/// end, the spots give way, but room to pad stays.
Duration Framer::slotLengthOf(const Cut& show, Duration unit, Interval time, const Canvas& canvas) const {
    const Instant top = m_context.top(m_context.timeline.blockAt(time.from));
    // A step that does not divide the hour counts from the show before.
    const Instant origin = m_context.blockLength() % unit == Duration::zero() ? top : time.from;
    const auto roundedUp = [&](Duration length) {
        return origin + (canvas.after(time.from, length) - origin + unit - Duration(1)) / unit * unit -
               time.from;
    };
    const Duration padding = m_padder.hasFiller() ? kShortestJoin : Duration();
    const Duration withAds = roundedUp(show.airTime() + adTimeFor(show.airTime(), time.from) + padding);
    const bool exact = canvas.freeBetween(time.from, time.from + roundedUp(show.airTime())) == show.airTime();
    return withAds <= time.to - time.from ? withAds
                                          : roundedUp(show.airTime() + (exact ? Duration() : padding));
}

/// An episode that is longer than `longest` is passed over. Any other waits for a stretch that holds it.
void Framer::frameShows(const Slot& slot, Interval time, Duration longest, Canvas& canvas) {
    const Duration unit = slot.length > Duration::zero() ? slot.length : std::chrono::minutes(1);
    const bool inOrder = slot.episodes == Episodes::Newest ||
                         (m_shows.isSeries(slot.what) && slot.episodes != Episodes::Shuffled);
    const auto [from, to] = time;
    bool laid = false;
    Instant at = from;
    while ((at = afterBulletin(at, to, canvas)) < to) {
        std::vector<const Cut*> due = m_shows.next(slot.what, slot.episodes, at, kShowsWeighed);
        while (inOrder && !due.empty() && due.front()->airTime() > longest) {
            leaveOut(*due.front(),
                     Text::tr("it runs %1, and the slot of “%2” has %3")
                         .arg(formatRounded(due.front()->airTime()), slot.what, formatDuration(longest)),
                     at);
            due.erase(due.begin());
        }
        due.resize(std::min(due.size(), inOrder ? 1 : kShowsWeighed));
        std::vector<Duration> lengths;
        for (const Cut* show : due) {
            // One that fills the whole stretch goes without padding rather than never.
            const Duration length = slotLengthOf(*show, unit, {at, to}, canvas);
            const bool squeezed =
                inOrder && length > to - at && show->airTime() <= canvas.freeBetween(at, to);
            lengths.push_back(squeezed ? to - at : length);
        }
        // Near the end, the shows are those that end the stretch on time.
        const bool nearEnd = !lengths.empty() && to - at <= 3 * std::ranges::max(lengths);
        const std::vector<int> chosen =
            nearEnd ? fittingShows(lengths, to - at, {}, false) : std::vector(due.empty() ? 0 : 1, 0);
        if (chosen.empty()) {
            break;
        }
        Duration spare = to - at;
        for (const int index : chosen) {
            spare -= lengths[index];
        }
        // A last few minutes are shared out as padding rather than left at the end.
        const bool shares = nearEnd && !inOrder && spare <= unit * std::ssize(chosen);
        const Instant end = at + lengths[chosen.front()] + (shares ? std::min(spare, unit) : Duration());
        layPadded(*due[chosen.front()], slot, {at, end}, canvas);
        laid = true;
        at = end;
    }
    if (!laid) {
        leaveOut({.title = slot.what},
                 Text::tr("a clock asks for it, and the library has no such show that fits %1")
                     .arg(formatDuration(to - from)),
                 from);
    }
    for (; (at = canvas.nextFree(at)) < to; at = canvas.gapEnd(at)) {
        canvas.put(at, m_padder.remainder(to - at, at));
    }
}

} // namespace hourblock::plan
