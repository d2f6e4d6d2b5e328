#include "tests/support/stations.h"

#include "core/plan/mend.h"
#include "core/plan/plan.h"
#include "tests/support/studio.h"

#include <algorithm>
#include <array>
#include <map>
#include <set>

namespace hourblock::test {
namespace {

using namespace std::chrono_literals;
using SlotKind::Break;
using SlotKind::Live;
using SlotKind::Music;
using SlotKind::Show;
using SlotKind::Shows;
using SlotKind::Song;

Station emptyStation(quint64 seed) {
    Station station;
    Schedule& log = ensureLog(station);
    log.settings = {.algorithm = "first-fit", .seed = seed, .start = march(0), .zone = "Europe/London"};
    log.rules.maxAdsPerHour = 12min;
    log.rules.maxBreak = 3min;
    log.rules.advertiserSeparation = 20min;
    return station;
}

void addFiller(Station& station, packing::Random& random, int count, Duration shortest, Duration longest) {
    for (int index = 0; index < count; ++index) {
        addToLibrary(station, ident(QString("i%1").arg(station.lastCutId),
                                    Duration(random.between(shortest.count(), longest.count()))));
    }
}

void addSongs(Station& station, packing::Random& random, const QString& category, int count) {
    for (Cut cut : songs(random, count, std::max(count * 2 / 3, 1))) {
        cut.title = category + cut.title;
        cut.artist = category + cut.artist;
        cut.category = category;
        addToLibrary(station, cut);
    }
}

Slot breakAt(int minute, Duration within = 0min, Duration length = 3min) {
    return {Break, {}, minute * 1min, within, length};
}

GridRow row(const QString& clock, quint8 weekdays, int first, int end) {
    const bool overnight = end <= first;
    return {clock,
            {.hours = overnight ? hoursFrom(first, 24) | hoursFrom(0, end) : hoursFrom(first, end),
             .weekdays = weekdays,
             .overnight = static_cast<quint8>(overnight ? end : 0)}};
}

Order numberedOrder(packing::Random& random, int number, int advertisers) {
    constexpr std::array kSeconds{15, 30, 30, 30, 60};
    Order made = order(QString("Firm %1").arg(number % advertisers),
                       kSeconds.at(random.below(kSeconds.size())) * 1s, 1);
    made.id = made.spots[0].cut.edit().title = QString("O%1").arg(number);
    made.spots[0].cut.edit().category = QString("Trade %1").arg(number % advertisers % 18);
    return made;
}

} // namespace

Instant march(int days, int hours, int minutes) {
    return Instant(std::chrono::sys_days(std::chrono::year(2027) / 3 / 1)) + days * 24h + hours * 1h +
           minutes * 1min;
}

void book(Station& station, Order order) {
    for (auto& [spot, from, to, share] : order.spots) {
        const CutId id = addToLibrary(station, *spot);
        spot.edit().id = id;
    }
    ensureLog(station).plan.orders.append(order);
}

Station musicStation(quint64 seed, int songs) {
    packing::Random random(seed);
    Station station = emptyStation(seed);
    ensureLog(station).rules.artistSeparation = 45min;
    ensureLog(station).rules.maxSweep = 15min;
    addSongs(station, random, {}, songs);
    addFiller(station, random, 15, 3s, 40s);
    return station;
}

void tagSongs(Station& station, quint64 seed) {
    packing::Random random(seed);
    for (Cut& cut : station.library) {
        if (cut.kind == Kind::Programme) {
            CutDetails& details = cut.details.edit();
            details.album = details.album.isEmpty() ? cut.artist : details.album;
            details.tags.clear();
            for (const auto& [tag, percent] : {std::pair("explicit", 20U), {"slow", 33U}, {"local", 30U}}) {
                details.tags += random.below(100) < percent ? QStringList{tag} : QStringList();
            }
        }
    }
}

QList<SongRule> fiveSongRules() {
    using enum SongRule::Limit;
    return {{"explicit", Never, 0, {}, {.hours = hoursFrom(6, 21)}},
            {"slow", InARow, 1},
            {"local", AtLeast, 35, {}, {.hours = hoursFrom(6, 24)}},
            {"album", AtMost, 3, 3h},
            {"artist", AtMost, 4, 3h}};
}

Station radioStation(quint64 seed, int days) {
    packing::Random random(seed);
    Station station = emptyStation(seed);
    addToLibrary(station, song("News", 3min));
    for (const auto& [category, count] :
         {std::pair("Hits", 60), {"Recent", 140}, {"Gold", 600}, {"Jazz", 120}}) {
        addSongs(station, random, category, count);
    }
    addFiller(station, random, 20, 3s, 40s);
    for (int number = 0; number < 44; ++number) {
        Order made = numberedOrder(random, number, 44);
        const bool atPeak = number % 5 == 0;
        made.per = std::array{Per::Day, Per::Week, Per::Flight}.at(number % 3);
        made.plays = static_cast<int>(random.between(2, atPeak ? 2 : 5)) *
                     std::array{1, 5, days * 3 / 4}.at(number % 3);
        made.booking = {kMonday, kMonday.addDays(days - 1),
                        atPeak ? hoursFrom(6 + number % 2 * 10, 10 + number % 2 * 9)
                               : (number % 4 == 1 ? hoursFrom(6, 19) : Booking::kAllHours),
                        number % 7 == 3 ? quint8{0x1F} : Booking::kAllWeekdays};
        book(station, made);
    }
    const Slot news{SlotKind::Cut, "News", 0min};
    const Slot mix{Music, "Hits=2; Recent=1; Gold=2"};
    const Slot studio{Live, "Breakfast"};
    Schedule& log = ensureLog(station);
    log.rules.artistSeparation = 45min;
    log.plan.clocks = {
        {"Day",
         {news, {Song, "Hits"}, mix, breakAt(15, 3min), mix, breakAt(33, 3min), mix, breakAt(50, 3min), mix}},
        {"Night", {{Music, "Gold", 0min}, breakAt(30, 5min, 2min), {Music, "Gold"}}},
        {"Breakfast", {news, studio, breakAt(15), studio, breakAt(35), studio, breakAt(52), studio}},
        {"Jazz", {{Music, "Jazz", 0min}, breakAt(30, 5min), {Music, "Jazz"}}}};
    log.plan.grid = {row("Night", 0x7F, 0, 6), row("Day", 0x7F, 6, 24), row("Breakfast", 0x1F, 7, 9),
                     row("Jazz", 0x40, 20, 2)};
    return station;
}

Station soldOutStation(quint64 seed, int days) {
    packing::Random random(seed);
    Station station = emptyStation(seed);
    const std::array hours{Booking::kAllHours, Booking::kAllHours, Booking::kAllHours, hoursFrom(6, 10),
                           hoursFrom(6, 19),   hoursFrom(16, 19),  hoursFrom(19, 24)};
    constexpr std::array<quint8, 7> kWeekdays{0x7F, 0x7F, 0x7F, 0x7F, 0x1F, 0x60, 0x38};
    std::vector<Order> orders;
    for (int number = 0; number < 150; ++number) {
        orders.push_back(numberedOrder(random, number, 100));
        orders.back().plays = 0;
        orders.back().booking = {kMonday, kMonday.addDays(days - 1), hours.at(random.below(7)),
                                 kWeekdays.at(random.below(7))};
    }
    std::set<QString> justHeard;
    for (int quarter = 0; quarter < days * 96; ++quarter) {
        const WallTime wall{kMonday.addDays(quarter / 96), quarter % 96 * 15min};
        std::map<QString, Order*> byTrade;
        for (Duration left = 1ms; left > 0ms;) {
            left = 3min;
            byTrade.clear();
            for (int draw = 0; draw < 200; ++draw) {
                Order& one = orders[random.below(std::ssize(orders))];
                const Cut& spot = one.firstSpot();
                if (allows(one.booking, wall) && spot.duration <= left &&
                    !justHeard.contains(spot.advertiser) && byTrade.emplace(spot.category, &one).second) {
                    left -= spot.duration;
                }
            }
        }
        justHeard.clear();
        for (const auto& [trade, one] : byTrade) {
            ++one->plays;
            justHeard.insert(one->firstSpot().advertiser);
        }
    }
    for (const Order& one : orders) {
        if (one.plays > 0) {
            book(station, one);
        }
    }
    const Slot studio{Live, "Talk"};
    ensureLog(station).plan.clocks = {{"Talk",
                                       {{Live, "Talk", 0min},
                                        breakAt(10),
                                        studio,
                                        breakAt(25),
                                        studio,
                                        breakAt(40),
                                        studio,
                                        breakAt(55),
                                        studio}}};
    ensureLog(station).plan.grid = {{"Talk"}};
    return station;
}

Station tvStation(quint64 seed) {
    packing::Random random(seed);
    Station station = emptyStation(seed);
    for (const auto& [series, minutes, acts] : {std::tuple("Quay", 22, 3), {"Tide", 44, 5}}) {
        // From the last episode to the first, so that the library's order tells nothing.
        for (int number = 29; number >= 0; --number) {
            Cut episode = song(QString("%1 %2").arg(series).arg(number),
                               minutes * 1min + Duration(random.between(-50'000, 50'000)));
            CutDetails& details = episode.details.edit();
            details = {.series = series, .season = number / 10 + 1, .episode = number % 10 + 1};
            for (int act = 1; act < acts; ++act) {
                details.breaks << episode.duration * act / acts + Duration(random.between(-60'000, 60'000));
            }
            addToLibrary(station, episode);
        }
    }
    for (int number = 0; number < 40; ++number) {
        addToLibrary(station, {.title = QString("Film %1").arg(number),
                               .duration = Duration(random.between(75 * 60'000, 135 * 60'000)),
                               .category = "Films"});
    }
    addFiller(station, random, 40, 4s, 60s);
    addFiller(station, random, 20, 1min, 5min);
    for (int number = 0; number < 60; ++number) {
        Order made = numberedOrder(random, number, 60);
        made.plays = static_cast<int>(random.between(3, 9));
        made.per = Per::Day;
        made.booking = {kMonday, kMonday.addDays(13)};
        book(station, made);
    }
    Schedule& log = ensureLog(station);
    log.rules.maxBreak = 4min;
    log.plan.clocks = {{"Comedy", {{Show, "Quay", 0min}, {Show, "Quay", 30min}}},
                       {"Drama", {{Show, "Tide", 0min}}},
                       {"Films", {{Shows, "Films", 0min, {}, 15min}}}};
    log.plan.grid = {row("Comedy", 0x7F, 6, 14), row("Drama", 0x7F, 14, 20), row("Films", 0x7F, 20, 6)};
    return station;
}

Station planned(Station station, int days, Instant start) {
    plan::planAhead(station, days, start, {});
    return station;
}

QList<int> edited(Station& station, const std::function<void(Station&, Schedule& log)>& edit, Instant now) {
    const Station before = station;
    Station after = station;
    edit(after, ensureLog(after));
    plan::mend(after, now);
    station = after;
    QList<int> changed;
    for (int block = 0; block < logOf(before)->blocks.size(); ++block) {
        if (withoutBasis(logOf(before)->blocks[block]) != withoutBasis(logOf(station)->blocks[block])) {
            changed << block;
        }
    }
    return changed;
}

std::vector<Airing> playsOf(const Schedule& schedule, const QString& order) {
    std::vector<Airing> plays = runningOrder(schedule);
    std::erase_if(plays, [&](const Airing& airing) {
        return airing.entry->order != order || airing.entry->continues();
    });
    return plays;
}

Variety literalVariety(const Station& station, const QString& category) {
    const Schedule& log = *logOf(station);
    std::map<CutId, std::vector<Instant>> starts;
    for (const Cut& cut : station.library) {
        if (cut.kind == Kind::Programme && cut.title != u"News" &&
            (category.isEmpty() || cut.category == category)) {
            starts[cut.id];
        }
    }
    Variety variety;
    std::map<std::pair<CutId, CutId>, Instant> pairs;
    std::vector<Duration> rests;
    double plays = 0;
    CutId before = kNoCut;
    for (const Airing& airing : runningOrder(log)) {
        if (airing.item->kind != Kind::Programme || airing.item->isFixedEvent()) {
            continue;
        }
        const std::pair pair(std::exchange(before, airing.cut->id), airing.cut->id);
        if (const auto heard = starts.find(airing.cut->id); heard != starts.end()) {
            ++plays;
            variety.oldPairs += pairs.contains(pair) && airing.start - pairs[pair] < 7 * 24h ? 1 : 0;
            variety.asYesterday +=
                std::ranges::any_of(heard->second,
                                    [&](Instant at) { return abs(airing.start - 24h - at) <= 30min; })
                    ? 1
                    : 0;
            if (!heard->second.empty()) {
                rests.push_back(airing.start - heard->second.back());
            }
            heard->second.push_back(airing.start);
        }
        pairs[pair] = airing.start;
    }
    variety.oldPairs /= plays;
    variety.asYesterday /= plays;
    std::ranges::sort(rests);
    variety.shortestRest = rests.empty() ? 1
                                         : static_cast<double>(rests.front().count()) /
                                               static_cast<double>(rests[rests.size() / 2].count());
    for (int week = 0; week < (log.blocks.size() + 1) / 168; ++week) {
        std::set<std::ptrdiff_t> counts;
        for (const auto& [id, times] : starts) {
            counts.insert(std::ranges::count(
                times, week, [&](Instant at) { return (at - log.settings.start) / (7 * 24h); }));
        }
        variety.weeklyPlaysApart =
            std::max(variety.weeklyPlaysApart, static_cast<int>(*counts.rbegin() - *counts.begin()));
    }
    return variety;
}

} // namespace hourblock::test
