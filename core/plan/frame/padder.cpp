#include "core/plan/frame/padder.h"

#include "core/plan/draft/asked_for.h"
#include "core/plan/frame/shows.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

constexpr Duration kUsualShortestPart = 8min;

/// More than this is left to the songs rather than to padding.
constexpr Duration kMostPadding = 10min;

/// It takes the last few seconds of its gap too, which would be a part too short for playout and its as-run.
Duration joinLength(Duration share, Duration gap, Duration padding) {
    constexpr Duration kSliver = 10s;
    return gap < share + kSliver && gap + kShortestJoin <= padding ? gap : std::min(share, gap);
}

} // namespace

Padder::Padder(Context& context) : m_context(context) {
    const AskedFor askedFor(context);
    std::vector<Duration> songs;
    Duration promos{};
    Duration longest{};
    for (const Cut& cut : context.library) {
        const Duration length = cut.airTime();
        if (cut.kind == Kind::Filler && cut.canAir()) {
            m_hasFiller = true;
            promos += length < kShortestPromo ? 0ms : length;
            longest = std::max(longest, length);
        }
        if (cut.kind == Kind::Programme && cut.canAir() && length <= kLongestSong &&
            cut.details->series.isEmpty() && !askedFor.contains(cut)) {
            songs.push_back(length);
        }
    }
    m_mostPadding = std::min(kMostPadding, promos + kMostShortFillers * std::min(longest, kShortestPromo));
    if (!songs.empty()) {
        std::ranges::nth_element(songs, songs.begin() + std::ssize(songs) / 2);
        m_typicalSong = songs[songs.size() / 2];
    }
}

/// That of the hour's clock, or else of all that the grid names.
Piece Padder::musicAt(Instant at) const {
    const Plan& plan = m_context.schedule.plan;
    const Clock* own = m_context.clockOf(m_context.timeline.blockAt(at));
    QStringList categories;
    for (const GridRow& row : own == nullptr ? QList<GridRow>() : QList<GridRow>{{own->name}} + plan.grid) {
        const Clock* clock = findClock(plan.clocks, row.clock);
        for (const Slot& slot : clock == nullptr || row.booking.to.isValid() ? QList<Slot>() : clock->frame) {
            if (traitsOf(slot.kind).names == Subject::Songs) {
                categories << slot.what;
            }
        }
        if (!categories.isEmpty()) {
            break;
        }
    }
    categories.removeDuplicates();
    return {{.what = categories.contains(QString()) ? QString() : categories.join(u"; ")}};
}

Piece Padder::remainder(Duration length, Instant at) const {
    return m_typicalSong > 0ms && length > m_mostPadding ? musicAt(at) : Piece{{.kind = SlotKind::Padding}};
}

/// Spots get only what a join has beyond its padding.
bool Padder::holdsSpot(Instant at, Duration share, const HasSpots& hasSpots, const Canvas& canvas) const {
    return std::min(share, canvas.gapEnd(at) - at) >= (m_hasFiller ? 2 : 1) * kShortestJoin &&
           hasSpots(m_context.timeline.blockAt(at));
}

std::vector<Duration> Padder::partEndsOf(const Entry& show, Duration padding, bool byDefault) const {
    const std::optional<Duration> shortestPart =
        m_context.rules.shortestPart || byDefault ? m_context.rules.shortestPart : kUsualShortestPart;
    const Duration join = std::clamp<Duration>(m_context.usualBreak() * 3 / 4, 1min, 3min);
    std::vector<Duration> ends = breakPointsOf(*show.cut, shortestPart, static_cast<int>(padding / join));
    ends.push_back(show.duration);
    return ends;
}

void Padder::lay(const Entry& show, const Slot& slot, Interval time, const HasSpots& hasSpots,
                 Canvas& canvas) const {
    const auto [from, to] = time;
    const Duration longestBreak = m_context.usualBreak();
    Duration padding = canvas.freeBetween(from, to) - show.duration;
    const bool byDefault = m_context.clockOf(m_context.timeline.blockAt(from)) == nullptr;
    // The default clock allows little filler, so there the songs take what the spots leave.
    const bool amongSongs = byDefault && m_typicalSong > 0ms;
    const bool toSongs = amongSongs || remainder(padding, from).is(SlotKind::Music);
    const std::vector<Duration> points = partEndsOf(show, padding, byDefault);
    const int arrival = m_context.schedule.nextArrival++;
    const Slot partSlot{.kind = SlotKind::Show,
                        .what = slot.what,
                        .length = slot.kind == SlotKind::Show ? slot.length : 0ms,
                        .episodes = slot.episodes,
                        .open = slot.open,
                        .close = slot.close};
    Instant at = from;
    Duration laid{};
    for (std::size_t part = 0; part < points.size(); ++part) {
        at = canvas.putPart(at, partOf(show, laid, points[part] - laid), partSlot, arrival, part == 0);
        at = canvas.nextFree(at);
        laid = points[part];
        const auto joinsLeft = static_cast<int>(points.size() - part);
        Duration share =
            joinsLeft == 1 ? padding : std::chrono::floor<std::chrono::seconds>(padding / joinsLeft);
        const Instant end = at + share + show.duration - laid;
        // Among songs, none could follow in this gap.
        const bool needless = amongSongs ? end >= canvas.gapEnd(at)
                                         : end > canvas.gapEnd(at) && !holdsSpot(at, share, hasSpots, canvas);
        if (joinsLeft > 1 && needless) {
            continue;
        }
        if (joinsLeft > 1 && toSongs) {
            share = std::min(share, longestBreak);
        } else if (joinsLeft == 2 && canvas.gapEnd(end) < to && canvas.gapEnd(end) - end < kShortestJoin) {
            // The show then ends with its block, and leaves no sliver there.
            share += canvas.gapEnd(end) - end;
        }
        // A join ends with its block, and too short a one could not be padded to the second.
        const Duration length = joinLength(share, canvas.gapEnd(at) - at, padding);
        if (length == 0ms || (joinsLeft > 1 && length < std::min(share, kShortestJoin))) {
            continue;
        }
        canvas.putJoin(at, longestBreak, slot);
        if (joinsLeft == 1 && toSongs) {
            canvas.put(at, musicAt(at));
        }
        at += length;
        padding -= length;
    }
    for (at = canvas.nextFree(at); at < to; at = canvas.nextFree(canvas.gapEnd(at))) {
        canvas.put(at, amongSongs ? Piece() : remainder(to - at, at));
    }
}

} // namespace hourblock::plan
