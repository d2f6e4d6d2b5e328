#include "core/plan/frame/canvas.h"

#include <algorithm>

namespace hourblock::plan {

Piece pieceOf(const Context& context, const DueEvent& due, int block) {
    const Instant from = std::max(due.start, context.top(block));
    const Instant to = std::min(due.end(), context.top(block + 1));
    return {{.kind = SlotKind::Cut, .what = due.event->cut->title, .at = from - context.top(block)},
            {{partOf(entryOf(due.event->cut), due.from + (from - due.start), to - from)}}};
}

Canvas::Canvas(Context& context, int first, int end, std::vector<DueEvent> events, Instant covered)
    : m_context(context), m_start(std::clamp(covered, context.top(first), context.top(end))),
      m_end(context.top(end)), m_events(std::move(events)) {
    std::erase_if(m_events,
                  [&](const DueEvent& due) { return covered > context.top(first) && due.start < covered; });
    for (const DueEvent& due : m_events) {
        putPiecesOf(due);
    }
}

Canvas::Canvas(Context& context, Interval time)
    : Canvas(context, context.timeline.blockAt(time.from),
             context.timeline.blockAt(time.to - Duration(1)) + 1, {}) {
    for (const Airing& airing :
         runningOrder(context.schedule, context.timeline.blockAt(m_start), context.timeline.blockAt(m_end))) {
        if (airing.item->isFixedEvent() && time.contains(airing.start)) {
            putEvent({&m_held.emplace_back(FixedEvent{airing.entry->cut}), airing.start, airing.entry->from,
                      airing.length});
        }
    }
}

void Canvas::putEvent(const DueEvent& due) {
    m_events.insert(std::ranges::upper_bound(m_events, due.start, {}, &DueEvent::start), due);
    putPiecesOf(due);
}

void Canvas::putPiecesOf(const DueEvent& due) {
    const Timeline& timeline = m_context.timeline;
    const int last =
        timeline.blockAt(std::min(std::max(due.end() - Duration(1), due.start), m_end - Duration(1)));
    for (int block = timeline.blockAt(std::max(due.start, m_start)); block <= last; ++block) {
        put(std::max(due.start, m_context.top(block)), pieceOf(m_context, due, block));
    }
}

Instant Canvas::nextFree(Instant at) const {
    for (auto event = std::ranges::upper_bound(m_events, at, {}, &DueEvent::end);
         event != m_events.end() && event->start <= at; ++event) {
        at = event->end();
    }
    return std::min(at, m_end);
}

Instant Canvas::gapEnd(Instant at) const {
    const auto event = std::ranges::upper_bound(m_events, at, {}, &DueEvent::start);
    const Instant edge = m_context.top(m_context.timeline.blockAt(at) + 1);
    return event == m_events.end() ? edge : std::min(edge, event->start);
}

Instant Canvas::runEnd(Instant at, bool pausing) const {
    const auto stops = [pausing](const DueEvent& due) {
        return !pausing || due.event->cut->airTime() > kLongestSong;
    };
    const auto event =
        std::find_if(std::ranges::upper_bound(m_events, at, {}, &DueEvent::start), m_events.end(), stops);
    return event == m_events.end() ? m_end : std::min(event->start, m_end);
}

Duration Canvas::freeBetween(Instant from, Instant to) const {
    Duration free = to - from;
    for (auto event = std::ranges::upper_bound(m_events, from, {}, &DueEvent::end);
         event != m_events.end() && event->start < to; ++event) {
        free -= std::min(event->end(), to) - std::max(event->start, from);
    }
    return free;
}

Instant Canvas::after(Instant from, Duration free) const {
    Instant end = from + free;
    for (auto event = std::ranges::upper_bound(m_events, from, {}, &DueEvent::end);
         event != m_events.end() && event->start < end; ++event) {
        end += event->end() - std::max(event->start, from);
    }
    return end;
}

void Canvas::put(Instant at, Piece piece) {
    m_pieces.emplace_back(at, std::move(piece));
}

Instant Canvas::putPart(Instant at, const Entry& part, Slot slot, int arrival, bool held) {
    for (Duration laid{}; laid < part.duration && at < m_end; held = true) {
        at = nextFree(at);
        const Instant until = gapEnd(at);
        const Duration length = std::min(part.duration - laid, until - at);
        // What goes on after the gap must end with it, so any dead air comes before.
        const bool goesOn = laid + length < part.duration;
        slot.at =
            held || goesOn ? std::optional(at - m_context.top(m_context.timeline.blockAt(at))) : std::nullopt;
        put(at, {slot, {{partOf(part, laid, length), arrival}}});
        laid += length;
        at += length;
    }
    return at;
}

void Canvas::putJoin(Instant at, Duration breakLength, const Slot& show) {
    put(at, {{.kind = SlotKind::Padding}});
    put(at, {{.kind = SlotKind::Break, .length = breakLength, .open = show.open, .close = show.close}});
    put(at, {{.kind = SlotKind::Padding}});
}

void Canvas::dealTo(Drafts& drafts) {
    std::ranges::stable_sort(m_pieces, {}, &std::pair<Instant, Piece>::first);
    for (auto& [at, piece] : std::exchange(m_pieces, {})) {
        if (at < m_end) {
            drafts.at(m_context.timeline.blockAt(at)).pieces.push_back(std::move(piece));
        }
    }
}

} // namespace hourblock::plan
