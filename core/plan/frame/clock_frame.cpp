#include "core/model/text.h"
#include "core/plan/frame/framer.h"

#include <algorithm>

namespace hourblock::plan {

using namespace std::chrono_literals;

/// A clock's slot with the time that it is meant to take.
struct Framer::Placed {
    Piece piece;
    Duration from{};
    Duration to{};
};

namespace {

/// How far a slot without a time may be from its even share of the music around it.
constexpr Duration kUntimedWithin = 3min;

constexpr std::size_t kShowsWeighed = 14;

bool isTimed(const Slot& slot) {
    return slot.at && slot.within < kAnywhere;
}

bool isElastic(const Slot& slot) {
    return slot.kind == SlotKind::Music || slot.kind == SlotKind::Live || slot.kind == SlotKind::Show;
}

/// Gives the slots between two timed ones their times. Music and studio share what the others leave.
template <typename Placed>
void shareTime(std::span<Placed> group, Duration from, Duration to, Duration song) {
    const auto lengthOf = [song](const Piece& piece) {
        return piece.is(SlotKind::Song) ? song
                                        : (piece.is(SlotKind::Break) ? piece.slot.length : piece.length());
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
template <typename Placed>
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
        } else if (isElastic(slot)) {
            // An episode that is pre-empted waits for its next slot.
            slot = slot.kind == SlotKind::Show ? Slot{.at = slot.at, .within = slot.within} : slot;
            if (one.to > to) {
                after.push_back({{{.kind = slot.kind, .what = slot.what}}, to, one.to});
            }
            one.to = from;
            return one.from >= from;
        } else if (slot.kind == SlotKind::Break && to - from <= kLongestSong) {
            slot.at = to;
            slot.within = kAnywhere;
            after.push_back(one);
        }
        return true;
    });
    frame.push_back({std::move(event), from, to});
    frame.insert(frame.end(), after.begin(), after.end());
}

/// What takes the time that a clock's slots leave: more of its studio, or of its music.
Slot fillingOf(const Clock& clock, const Slot* lastStretching) {
    if (lastStretching != nullptr && lastStretching->kind != SlotKind::Show) {
        return {lastStretching->kind == SlotKind::Song ? SlotKind::Music : lastStretching->kind,
                lastStretching->what};
    }
    const auto music = std::ranges::find_if(clock.frame, [](const Slot& slot) {
        return slot.kind == SlotKind::Music || slot.kind == SlotKind::Live;
    });
    if (music != clock.frame.end()) {
        return {music->kind, music->what};
    }
    QStringList categories;
    for (const Slot& slot : clock.frame) {
        if (slot.kind == SlotKind::Song) {
            categories << slot.what;
        }
    }
    categories.removeDuplicates();
    return {SlotKind::Music, categories.contains(QString()) ? QString() : categories.join(u"; ")};
}

} // namespace

std::vector<Framer::Placed> Framer::placedSlots(const Clock& clock, int block) {
    std::vector<Placed> frame;
    for (Slot slot : clock.frame) {
        if (slot.at >= m_context.blockLength()) {
            break;
        }
        slot.length =
            slot.kind == SlotKind::Break && slot.length == 0ms ? m_context.usualBreak() : slot.length;
        Piece piece{slot};
        if (slot.kind == SlotKind::Cut) {
            const auto [known, isNew] = m_byTitle.try_emplace(slot.what.toCaseFolded(), nullptr);
            if (isNew) {
                known->second = cutTitled(m_context.library, slot.what);
            }
            if (known->second == nullptr) {
                leaveOut(
                    {.title = slot.what},
                    Text::tr(
                        "the clock “%1” asks for it, and the library has no such cut, or its file is gone")
                        .arg(clock.name),
                    m_context.top(block));
                piece.slot = {.at = slot.at, .within = slot.within};
            } else {
                piece.lines.push_back({entryOf(m_shows.shared(*known->second))});
            }
        }
        frame.push_back({std::move(piece)});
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
        shareTime(std::span(first, end), from, to, std::max<Duration>(m_padder.typicalSong(), 1s));
        first = end;
    }
    return frame;
}

void Framer::addFixedEvents(std::vector<Placed>& frame, int block) const {
    const auto isShow = [](const Placed& one) { return one.piece.is(SlotKind::Show); };
    for (const DueEvent& due : eventsIn(block, block + 1, std::ranges::none_of(frame, isShow))) {
        Piece event = pieceOf(m_context, due, block);
        const auto takesItsPlace = [&](const Placed& one) {
            return one.piece.is(SlotKind::Cut) && one.from < *event.slot.at + event.length() &&
                   *event.slot.at < one.to;
        };
        if (due.event->time.every == Recurrence::Daily || std::ranges::none_of(frame, takesItsPlace)) {
            carve(frame, std::move(event));
        }
    }
}

void Framer::frameByClock(const Clock& clock, int block, Canvas& canvas) {
    std::vector<Placed> frame = placedSlots(clock, block);
    addFixedEvents(frame, block);
    const Instant top = m_context.top(block);
    const Slot* lastStretching = nullptr;
    bool hasSlack = false; // Since the last timed slot.
    Duration reached{};
    const auto fillUpTo = [&](Duration until) {
        if (!hasSlack && until > reached) {
            canvas.put(top + reached, {fillingOf(clock, lastStretching)});
        }
    };
    for (auto one = frame.begin(); one != frame.end(); ++one) {
        const Slot& slot = one->piece.slot;
        if (isTimed(slot)) {
            fillUpTo(*slot.at);
            hasSlack = false;
        }
        reached = std::clamp(one->from, reached, m_context.blockLength() - 1ms);
        if (slot.kind == SlotKind::Show) {
            // With an untimed slot after it, that one takes the time that the show leaves.
            const bool isLast = one + 1 == frame.end();
            const bool alone = isLast || isTimed((one + 1)->piece.slot);
            const Duration until = isLast ? m_context.blockLength() : (one + 1)->from;
            frameShowSlot(slot, top + reached, top + until, alone, canvas);
            reached = std::clamp(one->to - 1ms, reached, m_context.blockLength() - 1ms);
        } else {
            canvas.put(top + reached, one->piece);
            reached += one->piece.length();
        }
        hasSlack = hasSlack || isElastic(slot);
        lastStretching = isElastic(slot) || (slot.kind == SlotKind::Song && lastStretching != nullptr &&
                                             lastStretching->kind == SlotKind::Live)
                             ? &slot
                             : lastStretching;
    }
    fillUpTo(m_context.blockLength());
}

void Framer::layPadded(const Cut& show, const Slot& slot, Instant from, Instant to, Canvas& canvas) {
    m_shows.note(show, from, slot.episodes);
    m_padder.lay(entryOf(m_shows.shared(show)), slot, from, to, canvas);
}

void Framer::frameShowSlot(const Slot& slot, Instant from, Instant to, bool alone, Canvas& canvas) {
    const std::vector<const Cut*> due =
        m_shows.next(slot.what, slot.episodes, from, std::numeric_limits<std::size_t>::max());
    const Instant latest = alone ? to : canvas.gapEnd(from);
    for (const Cut* show : due) {
        if (show->airTime() <= latest - from) {
            layPadded(*show, slot, from, alone ? to : from + show->airTime(), canvas);
            return;
        }
        leaveOut(*show,
                 Text::tr("it runs %1, and the slot of “%2” has %3")
                     .arg(formatRounded(show->airTime()), slot.what, formatDuration(latest - from)),
                 from);
    }
    if (due.empty()) {
        leaveOut({.title = slot.what},
                 Text::tr("a clock asks for it, and the library has no such show that may air then"), from);
    }
    Piece instead = m_padder.remainder(to - from);
    instead.slot.at = slot.at;
    canvas.put(from, std::move(instead));
}

/// The show and its expected spots, rounded up to `unit`. If that passes `to`, the spots give way, but room
/// to pad stays.
Duration Framer::slotLengthOf(const Cut& show, Duration unit, Instant at, Instant to) const {
    const auto roundedUp = [unit](Duration length) { return (length + unit - 1ms) / unit * unit; };
    const Duration padding = m_padder.hasFiller() ? kShortestJoin : 0ms;
    const Duration withAds = roundedUp(show.airTime() + adTimeFor(show.airTime(), at) + padding);
    return withAds <= to - at ? withAds
                              : roundedUp(show.airTime() + (show.airTime() % unit > 0ms ? padding : 0ms));
}

void Framer::frameShows(const Slot& slot, Instant from, Instant to, Canvas& canvas) {
    const Duration unit = slot.length > 0ms ? slot.length : 1min;
    const bool inOrder = m_shows.isSeries(slot.what) && slot.episodes != Episodes::Shuffled;
    Instant at = from;
    while (at < to) {
        std::vector<const Cut*> due = m_shows.next(slot.what, slot.episodes, at, inOrder ? 1 : kShowsWeighed);
        std::vector<Duration> lengths;
        std::ranges::transform(due, std::back_inserter(lengths),
                               [&](const Cut* show) { return slotLengthOf(*show, unit, at, to); });
        // Near the end, the shows are those that end the stretch on time.
        const bool nearEnd = !lengths.empty() && to - at <= 3 * std::ranges::max(lengths);
        std::vector<int> chosen =
            nearEnd ? fittingShows(lengths, to - at, 0ms, false) : std::vector(due.empty() ? 0 : 1, 0);
        if (chosen.empty()) {
            break;
        }
        Duration spare = to - at;
        for (const int index : chosen) {
            spare -= lengths[index];
        }
        // A last few minutes are shared out as padding rather than left at the end.
        const bool shares = nearEnd && !inOrder && spare <= unit * std::ssize(chosen);
        const Instant end = at + lengths[chosen.front()] + (shares ? std::min(spare, unit) : 0ms);
        layPadded(*due[chosen.front()], slot, at, end, canvas);
        at = end;
    }
    if (at == from) {
        leaveOut({.title = slot.what},
                 Text::tr("a clock asks for it, and the library has no such show that fits %1")
                     .arg(formatDuration(to - from)),
                 from);
    }
    for (; at < to; at = std::min(canvas.gapEnd(at), to)) {
        canvas.put(at, m_padder.remainder(to - at));
    }
}

} // namespace hourblock::plan
