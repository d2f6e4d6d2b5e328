#include "core/report/gap/room.h"

#include "core/model/fixed_events.h"
#include "core/model/show_spans.h"

#include <algorithm>

namespace hourblock::report {
namespace {

using namespace std::chrono_literals;

/// A slot is on time up to this much outside its window.
constexpr Duration kSlotGrace = 1s;

/// Where the break's spots could start, or nothing if a fixed show takes its place.
std::optional<std::pair<Instant, Instant>> startsOfBreak(const Slot& slot, Duration length, Instant top,
                                                         Instant bottom,
                                                         const std::vector<DueEvent>& events) {
    const std::pair anywhere(top, bottom - 1ms);
    if (!slot.at) {
        return anywhere;
    }
    const Instant first = top + *slot.at - slot.within;
    const Instant last = top + *slot.at + slot.within;
    std::pair starts(std::max(first - kSlotGrace, top),
                     std::min(last + length + kSlotGrace, anywhere.second));
    for (const DueEvent& due : events) {
        if (due.event->time.every == Recurrence::Daily && due.start < first && last + length < due.end() &&
            std::min(due.end(), bottom) - std::max(due.start, top) > kLongestSong) {
            return std::nullopt;
        }
        if (due.start <= starts.second && starts.first <= due.end()) {
            starts = anywhere; // It waits for the event.
        }
    }
    return first < bottom ? std::optional(starts) : std::nullopt;
}

} // namespace

qint64 playsApart(const Rooms::Starts& starts, Duration apart, Instant& next) {
    qint64 plays = 0;
    for (const auto& [first, last] : starts) {
        if (const Instant from = std::max(first, next); from <= last) {
            const qint64 here = (last - from) / apart + 1;
            plays += here;
            next = from + here * apart;
        }
    }
    return plays;
}

Rooms::Rooms(const Schedule& schedule, const QList<Cut>& library)
    : m_schedule(schedule), m_library(library), m_timeline(schedule.settings) {}

/// What a show's slot leaves beside the shortest show that it could take.
Duration Rooms::timeAroundShow(const Clock& clock, qsizetype slot) {
    const QString& name = clock.frame[slot].what;
    const auto [shortest, isNew] = m_shortestShows.try_emplace(name, Duration::max());
    for (const Cut& cut : isNew ? m_library : QList<Cut>()) {
        if (cut.kind == Kind::Programme &&
            (name.isEmpty() || name.compare(cut.details->series, Qt::CaseInsensitive) == 0 ||
             name.compare(cut.category, Qt::CaseInsensitive) == 0)) {
            shortest->second = std::min(shortest->second, cut.airTime());
        }
    }
    Duration from{};
    Duration to = m_schedule.settings.blockLength;
    for (qsizetype index = 0; index < clock.frame.size(); ++index) {
        if (const Slot& other = clock.frame[index]; other.at && index <= slot) {
            from = *other.at - other.within;
        } else if (other.at) {
            to = std::min(to, *other.at + other.within);
        }
    }
    return to - from > shortest->second ? to - from - shortest->second : 0ms;
}

Room Rooms::of(int block) {
    const Rules& rules = m_schedule.rules;
    const Block& contents = m_schedule.blocks.at(block);
    const Duration length = m_schedule.settings.blockLength;
    const Instant top = m_timeline.blockStart(block);
    const Clock* clock = clockAt(m_schedule.plan.clocks, m_schedule.plan.grid, m_timeline.wall(top));
    const std::vector<DueEvent> events = dueEvents(rules.fixedEvents, m_timeline, top, top + length);
    const Duration longest = std::min(rules.maxBreak.value_or(length), length);

    Room room{.breaks = std::vector<Duration>()};
    Starts starts;
    bool hasShow = false;
    bool isFree = clock == nullptr || contents.clock != clock->name;
    for (qsizetype index = 0; !isFree && index < clock->frame.size(); ++index) {
        const Slot& slot = clock->frame[index];
        const Duration most = slot.length > 0ms ? std::min(slot.length, longest) : longest;
        if (slot.kind == SlotKind::Show) {
            room.adTime += timeAroundShow(*clock, index);
            hasShow = true;
        } else if (const auto window = startsOfBreak(slot, most, top, top + length, events);
                   slot.kind == SlotKind::Break && window) {
            room.breaks->push_back(most);
            room.adTime += most;
            room.longestSpot = std::max(room.longestSpot, most);
            starts.push_back(*window);
        }
        isFree = slot.kind == SlotKind::Shows || (slot.kind == SlotKind::Show && slot.length > 0ms);
    }
    // A break that was put in by hand is outside the clock, so the clock no longer limits its hour.
    isFree = isFree || contents.basis->coveredFor > 0ms || mayBeCovered(m_schedule, m_timeline, top) ||
             (!hasShow &&
              std::ranges::count(contents.frame, SlotKind::Break, &Slot::kind) > std::ssize(*room.breaks));
    if (isFree || hasShow) {
        room = {.longestSpot = longest, .adTime = isFree ? length : room.adTime};
        starts = {{top, top + length - 1ms}};
    }
    Duration spare = length;
    for (const Item& item : contents.items) {
        spare -= item.isFixedEvent() && !item.live ? item.duration() : 0ms;
    }
    room.adTime = std::clamp(spare, 0ms, room.adTime);
    room.longestSpot = std::min(room.longestSpot, room.adTime);

    std::ranges::sort(starts);
    Instant next = top;
    room.playsOfOneAdvertiser =
        playsApart(starts, std::max(rules.advertiserSeparation.value_or(0ms), 1ms), next);
    m_starts[block] = std::move(starts);
    return room;
}

} // namespace hourblock::report
