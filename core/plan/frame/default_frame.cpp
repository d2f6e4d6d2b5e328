#include "core/model/text.h"
#include "core/plan/frame/framer.h"

#include <algorithm>
#include <cmath>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;

/// Filler can close this much of a gap between shows. Without any, this much may stay empty rather than have
/// a show cross the top of the hour.
constexpr Duration kPaddedSlack = 4min;
constexpr Duration kBareSlack = 2min;

/// What each film of a channel of films sets aside for spots, however many are ordered.
constexpr Duration kAdTimeForAFilm = 1min;

constexpr std::size_t kShowsInView = 12;

/// How often in an hour one advertiser can air with breaks this far apart.
double playsAnHour(Duration spacing, Duration separation) {
    return 3600 / (inSeconds(spacing) * std::ceil(inSeconds(separation) / inSeconds(spacing)));
}

/// A show should not start only to pause a few minutes later.
bool isJustBeforeEvent(Instant at, const Canvas& canvas) {
    const Instant end = canvas.gapEnd(at);
    return end - at < 15min && canvas.nextFree(end) > end && end - at < canvas.blockLength() / 4;
}

} // namespace

Duration Framer::adTimeFor(Duration length, Instant at) const {
    const Duration expected = m_forecast.demandIn(m_context.timeline.blockAt(at)).adTime;
    return scaled(length, inSeconds(expected) / std::max(inSeconds(m_context.blockLength() - expected), 1.0));
}

/// Lays the show and a break after it, taking up to `adTime` for the spots that are due. Returns where it
/// ends.
Instant Framer::layShow(const Entry& show, Instant at, Duration& adTime, Canvas& canvas) {
    std::vector<Duration> points =
        breakPointsOf(*show.cut, m_context.rules.shortestPart, std::numeric_limits<int>::max() - 1);
    points.push_back(show.duration);
    m_shows.note(*show.cut, at, Episodes::InOrder);
    const int arrival = m_context.schedule.nextArrival++;
    Duration laid{};
    for (const Duration point : points) {
        at = canvas.putPart(at, partOf(show, laid, point - laid),
                            {.kind = SlotKind::Show, .what = show.cut->title}, arrival, false);
        laid = point;
        if (at = canvas.nextFree(at); at < canvas.end()) {
            // Among songs most spots go to the breaks there, and a show can count on few.
            const Duration sure =
                m_padder.typicalSong() > 0ms && point < show.duration
                    ? std::min(m_forecast.demandIn(m_context.timeline.blockAt(at)).adTime / 2, kShortestJoin)
                    : Duration::max();
            const Duration room = std::min({m_context.usualBreak(), canvas.gapEnd(at) - at, adTime, sure});
            const Duration taken = m_forecast.take(at, room, !m_context.gathersSpots());
            if (taken > 0ms || point == show.duration) {
                canvas.putJoin(at, m_context.usualBreak());
            }
            at += taken;
            adTime -= taken;
        }
    }
    return at;
}

std::optional<Instant> Framer::layWanted(Instant at, Canvas& canvas) {
    const Instant gapEnd = canvas.gapEnd(at);
    for (auto show = m_wanted.begin(); show != m_wanted.end() && show->due < gapEnd; ++show) {
        const Duration length = show->entry.duration;
        const bool runsOn = m_context.rules.runOn && length > m_longestGap && !isJustBeforeEvent(at, canvas);
        Duration spare = (runsOn ? canvas.freeBetween(at, canvas.runEnd(at, true)) : gapEnd - at) - length;
        if (spare >= 0ms && allows(show->booking, m_context.timeline.wall(at)) &&
            !m_shows.isRuledOut(*show->entry.cut, at)) {
            const Entry entry = show->entry;
            m_wanted.erase(show);
            return layShow(entry, at, spare, canvas);
        }
    }
    return std::nullopt;
}

/// A show that is due takes its turn where it fits. One that no gap holds runs on.
std::optional<Instant> Framer::layAmongSongs(Instant at, Canvas& canvas) {
    constexpr std::size_t kShowsTried = 3;
    for (const Cut* show : m_shows.isDue(at) ? m_shows.next({}, Episodes::InOrder, at, kShowsTried)
                                             : std::vector<const Cut*>()) {
        const bool runsOn =
            m_context.rules.runOn && show->airTime() > m_longestGap && !isJustBeforeEvent(at, canvas);
        Duration spare = (runsOn ? canvas.freeBetween(at, canvas.runEnd(at, true)) : canvas.gapEnd(at) - at) -
                         show->airTime();
        if (spare == 0ms || spare >= kLeastRemainder ||
            (spare > 0ms && show->airTime() > m_longestGap - kLeastRemainder)) {
            spare = std::max(spare - kLeastRemainder, 0ms);
            return layShow(entryOf(m_shows.shared(*show)), at, spare, canvas);
        }
    }
    return std::nullopt;
}

/// Fills the gap with whole shows where some add up to it. Otherwise they run on, and near the end of the run
/// are chosen to end with it.
std::optional<Instant> Framer::layWithoutSongs(Instant at, Canvas& canvas) {
    std::vector<const Cut*> due = m_shows.next({}, Episodes::InOrder, at, kShowsInView);
    const bool films = m_shows.shortest() > m_longestGap;
    std::vector<Duration> lengths;
    for (const Cut* show : due) {
        const bool hasBreaks = !breakPointsOf(*show, m_context.rules.shortestPart, 1).empty();
        const Duration ads = films && !hasBreaks
                                 ? kAdTimeForAFilm
                                 : std::min(adTimeFor(show->airTime(), at),
                                            hasBreaks ? Duration::max() : m_context.usualBreak());
        lengths.push_back(show->airTime() + ads);
    }
    const Duration gap = canvas.gapEnd(at) - at;
    const Duration slack = m_padder.hasFiller() ? kPaddedSlack : kBareSlack;
    const bool runsOn = m_context.rules.runOn &&
                        !(m_padder.hasFiller() && gap < kLongestSong && isJustBeforeEvent(at, canvas));
    Duration room = gap;
    std::vector<int> chosen = fittingShows(lengths, gap - (m_padder.hasFiller() ? kLeastRemainder : 0ms),
                                           m_padder.hasFiller() ? 1min : 0ms, true);
    const auto leftOf = [&] {
        Duration left = room;
        for (const int index : chosen) {
            left -= lengths[index];
        }
        return left;
    };
    const bool leadRunsOn = runsOn && !due.empty() && due.front()->airTime() > m_longestGap;
    if (runsOn && !due.empty() && gap > slack && (leadRunsOn || leftOf() > slack)) {
        room = canvas.freeBetween(at, canvas.runEnd(at, true));
        // A small library comes round again within the few shows that end the run.
        for (std::size_t again = 0; lengths.size() < kShowsInView / 2; ++again) {
            due.push_back(due[again]);
            lengths.push_back(lengths[again]);
        }
        const bool nearEnd = room <= 3 * std::ranges::max(lengths);
        chosen = nearEnd ? fittingShows(lengths, room, 0ms, false) : std::vector{0};
        room = nearEnd ? room : lengths.front() + (films ? 0ms : m_context.usualBreak());
    }
    if (chosen.empty()) {
        // It may still fit without its spots.
        const auto last = std::ranges::find_if(due, [&](const Cut* show) { return show->airTime() <= room; });
        if (last == due.end()) {
            return std::nullopt;
        }
        chosen = {static_cast<int>(last - due.begin())};
    }
    const Cut& show = *due[chosen.front()];
    Duration adTime =
        std::max(leftOf() - (m_padder.hasFiller() ? kLeastRemainder : 0ms), 0ms) / std::ssize(chosen) +
        std::min(lengths[chosen.front()], room) - show.airTime();
    return layShow(entryOf(m_shows.shared(show)), at, adTime, canvas);
}

/// Enough breaks to keep the sweeps short and to hold the spots that are expected, evenly spaced.
void Framer::frameMusic(Instant from, Instant to, Canvas& canvas) {
    const Rules& rules = m_context.rules;
    const int block = m_context.timeline.blockAt(from);
    const double length = inSeconds(to - from);
    const double part = length / inSeconds(m_context.blockLength());
    const Forecast::Demand demand = m_forecast.demandIn(block);
    const double plays = demand.plays * part;
    const double adTime = inSeconds(demand.adTime) * part;
    const double breakLength = inSeconds(m_context.usualBreak());

    const int most = std::max(static_cast<int>((length - adTime) / inSeconds(m_padder.typicalSong())) - 1,
                              length > 2 * inSeconds(m_padder.typicalSong()) ? 1 : 0);
    double wanted = std::max({1.3 * adTime / breakLength, 1.3 * demand.busiestCategory * part,
                              demand.busiestAdvertiser * part, 1.0});
    if (m_context.schedule.isLog && rules.maxAdsPerHour) {
        wanted = std::max(wanted, inSeconds(*rules.maxAdsPerHour) / 3600 * length / breakLength);
    }
    if (!m_context.gathersSongs() || !m_context.gathersSpots()) {
        wanted = std::max(wanted, 1.3 * plays + 1);
    }
    const auto sweepsIn = [&](double seconds) {
        return m_context.gathersSongs()
                   ? (seconds - adTime) / (0.92 * inSeconds(rules.maxSweep.value_or(kUsualSweep)))
                   : 0;
    };
    // With spots enough, the hour's first and last sweeps are halves, which the listener hears as one.
    const bool wholeBlock = part > 0.85;
    const double evenSweeps = sweepsIn(wholeBlock ? length / part : length);
    const bool halves = plays >= std::ceil(evenSweeps) + 0.5;
    int count = std::min(
        static_cast<int>(std::ceil(std::max(wanted, halves ? evenSweeps : sweepsIn(length) - 1))), most);
    const auto spacingOf = [&](int breaks) {
        return (wholeBlock && halves ? m_context.blockLength() : to - from) / (breaks + (halves ? 0 : 1));
    };
    if (rules.advertiserSeparation > 0ms && count > 0) {
        const Duration apart =
            *rules.advertiserSeparation + (m_context.gathersSpots() ? m_context.usualBreak() / 2 : 0ms) + 30s;
        const double rate = demand.busiestAdvertiser * 3600 / inSeconds(m_context.blockLength());
        for (int more = count + 1; more <= most && playsAnHour(spacingOf(count), apart) < rate; ++more) {
            count = playsAnHour(spacingOf(more), apart) > 1.05 * playsAnHour(spacingOf(count), apart) ? more
                                                                                                      : count;
        }
    }

    canvas.put(from, {});
    const Duration spacing = count > 0 ? spacingOf(count) : 0ms;
    const Duration typicalBreak = scaled(demand.adTime, part / std::max(count, 1));
    const Duration span =
        std::min(spacing * (count - 1), to - from - 2 * m_padder.typicalSong() - typicalBreak);
    for (int index = 0; index < count; ++index) {
        const Duration fromMiddle =
            count > 1 ? std::max(span, 0ms) * (2 * index - (count - 1)) / (2 * (count - 1)) : 0ms;
        const Instant at =
            std::chrono::round<std::chrono::seconds>(from + (to - from - typicalBreak) / 2 + fromMiddle);
        canvas.put(from, {{.kind = SlotKind::Break,
                           .at = at - m_context.top(block),
                           .within = kAnywhere,
                           .length = m_context.usualBreak()}});
        canvas.put(from, {});
    }
}

void Framer::frameByDefault(Canvas& canvas) {
    m_longestGap = {};
    for (Instant at = canvas.nextFree(canvas.start()); at < std::min(canvas.end(), canvas.start() + 48h);
         at = canvas.nextFree(canvas.gapEnd(at))) {
        m_longestGap = std::max(m_longestGap, canvas.gapEnd(at) - at);
    }
    for (Instant at = canvas.nextFree(canvas.start()); at < canvas.end(); at = canvas.nextFree(at)) {
        std::optional<Instant> end = layWanted(at, canvas);
        if (!end && m_shows.share() > 0) {
            end = m_padder.typicalSong() > 0ms ? layAmongSongs(at, canvas) : layWithoutSongs(at, canvas);
        }
        if (!end && m_padder.typicalSong() > 0ms) {
            frameMusic(at, canvas.gapEnd(at), canvas);
        } else if (!end) {
            canvas.put(at, {});
        }
        at = end.value_or(canvas.gapEnd(at));
    }
}

} // namespace hourblock::plan
