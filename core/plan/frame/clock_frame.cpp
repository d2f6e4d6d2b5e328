#include "core/model/text.h"
#include "core/plan/frame/framer.h"

#include <algorithm>

namespace hourblock::plan {

using namespace std::chrono_literals;

namespace {

/// How far a slot without a time may be from its even share of the music around it.
constexpr Duration kUntimedWithin = 3min;

constexpr std::size_t kAllShows = std::numeric_limits<std::size_t>::max();

bool isTimed(const Slot& slot) {
    return slot.at && slot.within < kAnywhere;
}

bool hasOwnLength(const Slot& slot) {
    return slot.kind == SlotKind::Break || (slot.kind == SlotKind::Show && slot.length > 0ms);
}

bool isElastic(const Slot& slot) {
    return traitsOf(slot.kind).stretches && !hasOwnLength(slot);
}

bool holdsShows(const Slot& slot) {
    return traitsOf(slot.kind).names == Subject::Shows;
}

/// Gives the slots between two timed ones their times. Music and studio share what the others leave.
void shareTime(std::span<Placed> group, Duration from, Duration to, Duration song) {
    const auto lengthOf = [song](const Piece& piece) {
        return piece.is(SlotKind::Song) ? song
                                        : (hasOwnLength(piece.slot) ? piece.slot.length : piece.length());
    };
    Duration left = to - from;
    int sharers = 0;
    for (const Placed& one : group) {
        left -= lengthOf(one.piece);
        sharers += isElastic(one.piece.slot) ? 1 : 0;
    }
    bool afterMusic = false;
    for (Placed& one : group) {
        Slot& slot = one.piece.slot;
        const bool needsTime =
            slot.kind == SlotKind::Break || (afterMusic && !one.piece.takesSongs()) ||
            (&one != group.data() && (&one - 1)->piece.is(SlotKind::Live) && isElastic(slot));
        if (!slot.at && needsTime) {
            slot.at = from;
            slot.within = afterMusic ? kUntimedWithin : kAnywhere;
        }
        afterMusic = slot.kind == SlotKind::Music || slot.kind == SlotKind::Live;
        one.from = from;
        from += isElastic(slot) ? std::max(left, 0ms) / sharers : lengthOf(one.piece);
        one.to = from;
    }
}

/// Makes room for a fixed event. Music and studio part around it, and a break waits for a bulletin.
void carve(std::vector<Placed>& frame, Piece event) {
    const Duration from = *event.slot.at;
    const Duration to = from + event.length();
    std::vector<Placed> after;
    std::erase_if(frame, [&](Placed& one) {
        if (one.to <= from && one.from < to) {
            return false;
        }
        Slot& slot = one.piece.slot;
        if (one.from >= to) {
            after.push_back(one);
        } else if (traitsOf(slot.kind).stretches) {
            // An episode that is pre-empted waits for its next slot.
            slot = slot.kind == SlotKind::Show ? Slot{.at = slot.at, .within = slot.within} : slot;
            if (one.to > to) {
                Slot rest = slot;
                rest.at.reset();
                after.push_back({{rest}, to, one.to});
            }
            one.to = from;
            return one.from >= from;
        } else if ((slot.kind == SlotKind::Break || slot.kind == SlotKind::Ident) &&
                   to - from <= kLongestSong) {
            slot.at = to;
            slot.within = kAnywhere;
            after.push_back({one.piece, to, to + one.to - one.from});
        }
        return true;
    });
    frame.push_back({std::move(event), from, to, true});
    frame.insert(frame.end(), after.begin(), after.end());
}

/// What takes the time that a clock's slots leave: more of its studio, or of its music.
std::optional<Slot> fillingOf(const Clock& clock, const Slot* lastStretching) {
    if (lastStretching != nullptr && !holdsShows(*lastStretching)) {
        return Slot{lastStretching->kind == SlotKind::Song ? SlotKind::Music : lastStretching->kind,
                    lastStretching->what};
    }
    const auto music = std::ranges::find_if(clock.frame, [](const Slot& slot) {
        return slot.kind == SlotKind::Music || slot.kind == SlotKind::Live;
    });
    return music != clock.frame.end() ? std::optional(Slot{music->kind, music->what}) : std::nullopt;
}

/// The time that a show's slot has in its hour.
struct ShowRoom {
    Duration nextTimed{};
    bool shares = false; ///< Music or studio time after it takes what the show leaves.
    Duration end{};      ///< The latest, without running over.
};

ShowRoom roomOf(std::span<const Placed> fromShow, Duration blockLength) {
    const Placed& show = fromShow.front();
    const auto timed = std::find_if(fromShow.begin() + 1, fromShow.end(), std::mem_fn(&Placed::timed));
    ShowRoom room{timed == fromShow.end() ? blockLength : *timed->piece.slot.at};
    room.end =
        std::min(room.nextTimed + (timed == fromShow.end() ? 0ms : timed->piece.slot.within), blockLength);
    for (const Placed& one : std::span(fromShow.begin() + 1, timed)) {
        room.shares = room.shares || one.piece.takesSongs() || one.piece.is(SlotKind::Live);
        room.end -= one.piece.length();
    }
    if (!show.piece.is(SlotKind::Show) || hasOwnLength(show.piece.slot)) {
        return {room.nextTimed, false, show.to};
    }
    return room;
}

/// The first that is due and no longer than that, or null.
const Cut* firstWithin(const std::vector<const Cut*>& due, Duration longest) {
    const auto found =
        std::ranges::find_if(due, [longest](const Cut* show) { return show->airTime() <= longest; });
    return found == due.end() ? nullptr : *found;
}

/// The cuts before a show come out of its length, which so ends where the clock says.
void takeCutsFromLength(std::span<Placed> group) {
    Duration cuts{};
    for (Placed& one : group) {
        Slot& slot = one.piece.slot;
        if (slot.kind == SlotKind::Show && slot.length > cuts) {
            slot.length -= cuts;
        }
        cuts = isOneCut(slot) ? cuts + one.piece.length() : 0ms;
    }
}

/// What is left of a slot after a show has covered the time until then. False for nothing.
bool trim(Placed& one, Duration covered, bool followsShow) {
    Slot& slot = one.piece.slot;
    if (one.from >= covered) {
        return true;
    }
    one.shortenedBy = covered - one.from;
    one.from = covered;
    if (followsShow && !one.timed && !traitsOf(slot.kind).stretches) {
        return true;
    }
    slot.at = one.piece.takesSongs() ? std::nullopt : std::optional(covered);
    slot.within = {};
    return isElastic(slot) && one.to > covered;
}

} // namespace

void Framer::chooseCut(Piece& piece, const Clock& clock, Instant at) {
    const Slot slot = piece.slot;
    if (slot.kind == SlotKind::Ident) {
        if (const std::optional<Entry> ident = m_idents.take(slot.what, at)) {
            piece.lines.push_back({*ident});
        }
        return;
    }
    const auto [known, isNew] = m_byTitle.try_emplace(slot.what.toCaseFolded(), nullptr);
    if (isNew) {
        known->second = cutTitled(m_context.library, slot.what);
    }
    if (known->second == nullptr) {
        leaveOut({.title = slot.what},
                 Text::tr("the clock “%1” asks for it, and the library has no such cut, or its file is gone")
                     .arg(clock.name),
                 at);
        piece.slot = {.at = slot.at, .within = slot.within};
    } else {
        piece.lines.push_back({entryOf(m_shows.shared(*known->second))});
    }
}

std::vector<Placed> Framer::placedSlots(const Clock& clock, int block) {
    std::vector<Placed> frame;
    std::optional<Duration> lastStart;
    for (Slot slot : clock.frame) {
        if (slot.at >= m_context.blockLength()) {
            break;
        }
        if (slot.at && slot.at == std::exchange(lastStart, slot.at)) {
            slot.at.reset();
        }
        slot.length =
            slot.kind == SlotKind::Break && slot.length == 0ms ? m_context.usualBreak() : slot.length;
        frame.push_back({.piece = {slot}, .timed = slot.at.has_value()});
        if (isOneCut(slot)) {
            chooseCut(frame.back().piece, clock, m_context.top(block) + lastStart.value_or(0ms));
        }
    }
    for (auto first = frame.begin(); first != frame.end();) {
        const auto end = std::find_if(first + 1, frame.end(),
                                      [](const Placed& one) { return one.piece.slot.at.has_value(); });
        const Duration from = first->piece.slot.at.value_or(0ms);
        const Duration to = end == frame.end() ? m_context.blockLength() : *end->piece.slot.at;
        Duration room = to + (end == frame.end() ? 0ms : end->piece.slot.within) - from;
        for (Placed& one : std::span(first, end)) {
            if (one.piece.length() > room) {
                leaveOut(*one.piece.lines.front().entry.cut,
                         Text::tr("it is longer than the %1 that the clock “%2” leaves it")
                             .arg(formatDuration(room), clock.name),
                         m_context.top(block));
                one.piece = {{.at = one.piece.slot.at, .within = one.piece.slot.within}};
            }
            room -= one.piece.length();
        }
        takeCutsFromLength(std::span(first, end));
        shareTime(std::span(first, end), from, to, std::max<Duration>(m_padder.typicalSong(), 1s));
        first = end;
    }
    return frame;
}

/// Lets a show start after an event, or end before it. False where its next episode would not fit then.
bool Framer::makeWay(std::span<Placed> fromShow, Duration from, Duration to, int block) {
    Placed& show = fromShow.front();
    Slot& slot = show.piece.slot;
    const ShowRoom room = roomOf(fromShow, m_context.blockLength());
    if (from >= room.end || to <= show.from) {
        return true;
    }
    const Cut* due =
        firstWithin(m_shows.next(slot.what, slot.episodes, m_context.top(block) + show.from, kAllShows),
                    room.end + slot.overrun - show.from);
    const Duration needed = due == nullptr ? 1ms : due->airTime();
    const bool leads = from <= show.from;
    if ((leads ? room.end - to : from - show.from) < needed || (leads && to - from > kLongestSong)) {
        return false;
    }
    if (leads) {
        slot.at = show.from = to;
        slot.within = {};
    }
    show.to = leads ? std::max(show.to, to + 1ms) : std::min(show.to, from);
    slot.length = hasOwnLength(slot) ? show.to - show.from : slot.length;
    return true;
}

void Framer::addFixedEvents(std::vector<Placed>& frame, int block) {
    for (const DueEvent& due : eventsIn(block, block + 1, true)) {
        Piece event = pieceOf(m_context, due, block);
        const Duration from = *event.slot.at;
        const Duration to = from + event.length();
        bool givesWay = false;
        for (auto one = frame.begin(); one != frame.end() && !givesWay; ++one) {
            givesWay = holdsShows(one->piece.slot)
                           ? !makeWay({one, frame.end()}, from, to, block)
                           : one->piece.is(SlotKind::Cut) && one->from < to && from < one->to;
        }
        if (due.event->time.every == Recurrence::Daily || !givesWay) {
            carve(frame, std::move(event));
        }
    }
}

void Framer::frameByClock(const Clock& clock, int block, Canvas& canvas) {
    const Instant top = m_context.top(block);
    const Duration length = m_context.blockLength();
    const auto covered = [&] { return std::max(m_covered, top) - top; };
    std::vector<Placed> frame = covered() < length ? placedSlots(clock, block) : std::vector<Placed>();
    addFixedEvents(frame, block);
    const Slot* lastStretching = nullptr;
    bool hasSlack = false; // Since the last timed slot.
    const Duration inherited = covered();
    Duration reached = inherited;
    const auto fillUpTo = [&](Duration until) {
        if (!hasSlack && until > reached) {
            const std::optional<Slot> own = fillingOf(clock, lastStretching);
            const bool hasSongs = std::ranges::count(clock.frame, SlotKind::Song, &Slot::kind) > 0;
            canvas.put(top + reached,
                       own ? Piece{*own}
                           : m_padder.remainder(hasSongs ? Duration::max() : until - reached, top));
        }
    };
    for (std::size_t index = 0; index < frame.size() && covered() < length; ++index) {
        Placed& one = frame[index];
        if (!trim(one, covered(), covered() > inherited) ||
            (one.from >= length && holdsShows(one.piece.slot))) {
            continue;
        }
        const Slot& slot = one.piece.slot;
        if (isTimed(slot)) {
            fillUpTo(*slot.at);
            hasSlack = false;
        }
        reached = one.from = std::clamp(one.from, std::min(reached, length - 1ms), length - 1ms);
        if (slot.kind == SlotKind::Show) {
            reached = frameShowSlot(frame, index, block, canvas);
        } else if (slot.kind == SlotKind::Shows) {
            reached = std::clamp(one.to, reached, length);
            frameShows(slot, {top + one.from, top + reached}, one.to - one.from, canvas);
        } else {
            canvas.put(top + reached, one.piece);
            reached += one.piece.length();
        }
        hasSlack = !holdsShows(slot) && (hasSlack || isElastic(slot));
        lastStretching = isElastic(slot) || (slot.kind == SlotKind::Song && lastStretching != nullptr &&
                                             lastStretching->kind == SlotKind::Live)
                             ? &slot
                             : lastStretching;
    }
    fillUpTo(length);
}

void Framer::layPadded(const Cut& show, const Slot& slot, Interval time, Canvas& canvas) {
    m_shows.note(show, time.from, slot.episodes);
    const auto hasSpots = [this](int block) {
        // One or two may well all go to the breaks between shows.
        const Forecast::Demand demand = m_forecast.demandIn(block);
        return demand.plays >= 3 || demand.isAskedFor;
    };
    m_padder.lay(entryOf(m_shows.shared(show)), slot, time, hasSpots, canvas);
}

/// The start of the first from that block on and before `until`, or else the canvas's end.
Instant Framer::nextDailyEvent(int block, Instant until, const Canvas& canvas) const {
    const std::vector<DueEvent> events = until > m_context.top(block)
                                             ? eventsIn(block, m_context.timeline.blockAt(until) + 1, false)
                                             : std::vector<DueEvent>();
    return events.empty() ? canvas.end()
                          : std::clamp(events.front().start, m_context.top(block),
                                       std::max(canvas.end(), m_context.top(block)));
}

/// How far the show may run: into the music after its slot, as far as its clock allows and nothing is due.
Instant Framer::overrunEnd(Instant end, Duration overrun, const Canvas& canvas) const {
    const Instant wanted = std::min(end + overrun, canvas.end());
    const int last = m_context.timeline.blockAt(end);
    const Clock* clock = m_context.clockOf(last);
    Instant limit = wanted;
    std::optional<Duration> start;
    for (const Slot& slot : clock == nullptr ? QList<Slot>() : clock->frame) {
        start = slot.at ? slot.at : start.value_or(0ms);
        const Instant at = m_context.top(last) + *start;
        const bool isMusic = traitsOf(slot.kind).names == Subject::Songs;
        limit = !isMusic && at >= end && (slot.at || at == end) ? std::min(limit, at) : limit;
    }
    for (const DueEvent& due : wanted > end ? eventsIn(last, m_context.timeline.blockAt(wanted) + 1, true)
                                            : std::vector<DueEvent>()) {
        limit = due.end() > end ? std::min(limit, due.start) : limit;
    }
    return std::max(limit, end);
}

/// Returns how far into the hour it is framed.
Duration Framer::frameShowSlot(const std::vector<Placed>& frame, std::size_t index, int block,
                               Canvas& canvas) {
    const Placed& one = frame[index];
    const Slot& slot = one.piece.slot;
    const Instant top = m_context.top(block);
    const ShowRoom room = roomOf(std::span(frame).subspan(index), m_context.blockLength());
    const Instant from = top + one.from;
    const Instant stop = nextDailyEvent(block + 1, top + one.to + slot.overrun, canvas);
    const Instant latest = std::min(overrunEnd(top + room.end, slot.overrun, canvas), stop);
    std::vector<const Cut*> due = m_shows.next(slot.what, slot.episodes, from, kAllShows);
    if (due.empty()) {
        leaveOut({.title = slot.what},
                 Text::tr("a clock asks for it, and the library has no such show that may air then"), from);
    }
    // An episode that does not fit what is left of its slot waits for the next.
    const bool shortened = one.shortenedBy > 0ms || stop < top + one.to;
    if (const Cut* next = firstWithin(due, room.end - one.from + one.shortenedBy);
        shortened && next != nullptr) {
        due = {next};
    }
    const Placed* second = index + 1 < frame.size() ? &frame[index + 1] : nullptr;
    const bool hasSecondSlot = second != nullptr && second->piece.is(SlotKind::Show) &&
                               second->to <= m_context.blockLength() &&
                               second->piece.slot.what.compare(slot.what, Qt::CaseInsensitive) == 0;
    for (const Cut* show : std::as_const(due)) {
        const Instant end = from + show->airTime();
        const bool isDouble = end > latest && hasSecondSlot && show->details->lastEpisode;
        if (const Instant slotEnd = std::min(top + (isDouble ? second->to : one.to), stop);
            end <= (isDouble ? slotEnd : latest)) {
            const Instant until = room.shares ? end : std::max(end, slotEnd);
            layPadded(*show, slot, {from, until}, canvas);
            // What shares its time is not covered, only later.
            m_covered = hasOwnLength(slot) || end > top + room.end ? until : m_covered;
            return std::max(until - top, room.shares ? one.to - 1ms : 0ms);
        }
        if (!shortened) {
            leaveOut(*show,
                     Text::tr("it runs %1, and the slot of “%2” has %3")
                         .arg(formatRounded(show->airTime()), slot.what, formatDuration(latest - from)),
                     from);
        }
    }
    const Duration until = std::min(one.to, room.nextTimed);
    Piece instead = m_padder.remainder(until - one.from, from);
    instead.slot.at = slot.at;
    canvas.put(from, std::move(instead));
    return until;
}

} // namespace hourblock::plan
