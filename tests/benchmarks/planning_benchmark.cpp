#include "core/formats/read/reading.h"
#include "core/model/separations.h"
#include "core/packing/random_streams.h"
#include "core/plan/fill.h"
#include "core/plan/mend.h"
#include "core/plan/plan.h"
#include "core/stream/scheduler.h"
#include "tests/support/reference.h"
#include "tests/support/stations.h"
#include "tests/support/studio.h"

#include <QFileInfo>

#include <benchmark/benchmark.h>

#include <algorithm>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

Schedule emptyStream() {
    return scheduleFrom(stationRules(), "2027-03-01T00:00");
}

/// News on the hour, and 40 orders of 1,500 spots a week in all, eight of them held to 06-10.
Station withWeeklyOrders(Station station) {
    packing::Random random(2);
    ensureLog(station).rules = stationRules();
    for (int index = 0; index < 40; ++index) {
        Order one = order(QString("Advertiser %1").arg(index), random.between(1, 4) * 15s, 37 + index % 2,
                          {.hours = index < 8 ? hoursFrom(6, 10) : Booking::kAllHours});
        one.per = Per::Week;
        one.spots[0].cut.edit().category = QString::number(index % 12);
        book(station, one);
    }
    return station;
}

/// Empty where the shared library export is absent.
std::optional<Station> withRealSongs(benchmark::State& state, qsizetype count) {
    const QString path = HOURBLOCK_SOURCE_DIR "/../shared/real-files/exportify-2025-bom.csv";
    if (!QFile::exists(path)) {
        state.SkipWithError("the shared library export is absent");
        return std::nullopt;
    }
    Station station = musicStation(1, 0);
    QSet<QString> known;
    QList<Record> records = readPath(path).cuts;
    if (count > records.size()) {
        records += readPath(QFileInfo(path).path() + "/chinook-tracks.csv",
                            {.columns = {{Field::Artist, "composer"}, {Field::Album, "album_id"}}})
                       .cuts;
    }
    for (const Cut& cut : cutsOf(records)) {
        if (known.size() < count && cut.duration <= kLongestSong && !known.contains(cut.title + cut.artist)) {
            known << cut.title + cut.artist;
            addToLibrary(station, cut);
        }
    }
    creditDuets(station.library);
    return withWeeklyOrders(station);
}

Duration adTimeOf(const Schedule& schedule) {
    Duration total{};
    for (const Block& block : schedule.blocks) {
        total += block.adTime();
    }
    return total;
}

void report(benchmark::State& state, const Schedule& schedule) {
    Duration mostFiller{};
    int late = 0;
    for (const Block& block : schedule.blocks) {
        Duration filler{};
        for (const Item& item : block.items) {
            filler += item.entries.first().cut->kind == Kind::Filler ? item.duration() : 0ms;
        }
        mostFiller = std::max(mostFiller, filler);
        late += 1h - block.used() > 1s ? 1 : 0;
    }
    state.counters = {{"blocks", static_cast<double>(schedule.blocks.size())},
                      {"unplaced", static_cast<double>(schedule.unplaced.size())},
                      {"broken", static_cast<double>(brokenCodes(schedule).size())},
                      {"late_blocks", late},
                      {"most_dead_air_ms", static_cast<double>(mostDeadAir(schedule).count())},
                      {"most_filler_ms", static_cast<double>(mostFiller.count())}};
}

Station measurePlan(benchmark::State& state, const Station& empty, int days) {
    Station station;
    while (state.KeepRunning()) {
        station = empty;
        plan::planAhead(station, days, march(0), {});
    }
    report(state, *logOf(station));
    return station;
}

void reportVariety(benchmark::State& state, const Variety& variety) {
    state.counters["old_pairs_%"] = 100 * variety.oldPairs;
    state.counters["as_yesterday_%"] = 100 * variety.asYesterday;
    state.counters["shortest_rest"] = variety.shortestRest;
    state.counters["plays_apart"] = variety.weeklyPlaysApart;
}

void planRealLibrary(benchmark::State& state) {
    if (const std::optional<Station> station = withRealSongs(state, state.range(0))) {
        reportVariety(state, literalVariety(measurePlan(state, *station, 7)));
    }
}

void planUnderSongRules(benchmark::State& state) {
    if (std::optional<Station> empty = withRealSongs(state, state.range(0))) {
        tagSongs(*empty, 1);
        ensureLog(*empty).rules.songRules = fiveSongRules();
        const Station station = measurePlan(state, *empty, 7);
        reportVariety(state, literalVariety(station));
        state.counters["songs"] =
            static_cast<double>(std::ranges::count(station.library, Kind::Programme, &Cut::kind));
        state.counters["song_rules_broken"] = static_cast<double>(brokenSongRules(*logOf(station)).size());
    }
}

void planLargeLibrary(benchmark::State& state) {
    measurePlan(state, withWeeklyOrders(musicStation(1, 150'000)), static_cast<int>(state.range(0)));
}

/// The variety is the worst of the categories of 100 songs or more.
void planRadio(benchmark::State& state) {
    const int days = static_cast<int>(state.range(0));
    const Station station = measurePlan(state, radioStation(1, days), days);
    Variety worst{.shortestRest = 1};
    for (const char* category : {"Recent", "Gold", "Jazz"}) {
        const Variety one = literalVariety(station, category);
        worst = {std::max(worst.oldPairs, one.oldPairs), std::max(worst.asYesterday, one.asYesterday),
                 std::min(worst.shortestRest, one.shortestRest),
                 std::max(worst.weeklyPlaysApart, one.weeklyPlaysApart)};
    }
    reportVariety(state, worst);
}

void planTelevision(benchmark::State& state) {
    measurePlan(state, tvStation(state.range(0)), 7);
}

/// Every break is full at 12:00 an hour, which is also the most that any log can place.
double soldPercent(const Station& station) {
    return 100.0 * static_cast<double>(adTimeOf(*logOf(station)).count()) /
           static_cast<double>((168 * 12min) / 1ms);
}

void planSoldOut(benchmark::State& state) {
    Station empty = soldOutStation(state.range(0));
    for (Order& one : ensureLog(empty).plan.orders) {
        one.plays = static_cast<int>((one.plays * state.range(1) + 50) / 100);
    }
    const Station station = measurePlan(state, empty, 7);
    state.counters["ad_time_%"] = soldPercent(station);
}

void bookOneAtATime(benchmark::State& state) {
    Station empty = soldOutStation(state.range(0));
    const QList<Order> orders = std::exchange(ensureLog(empty).plan.orders, {});
    plan::planAhead(empty, 7, march(0), {});
    Station station;
    std::vector<double> milliseconds;
    while (state.KeepRunning()) {
        station = empty;
        plan::Hint hint;
        for (const Order& one : orders) {
            const auto began = std::chrono::steady_clock::now();
            ensureLog(station).plan.orders << one;
            plan::mend(station, {}, {}, &hint);
            milliseconds.push_back(
                std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - began).count());
        }
    }
    report(state, *logOf(station));
    std::ranges::sort(milliseconds);
    state.counters["ad_time_%"] = soldPercent(station);
    state.counters["median_ms"] = milliseconds[milliseconds.size() / 2];
    state.counters["slowest_ms"] = milliseconds.back();
}

QList<Cut> radioStream(int count) {
    QList<Cut> cuts;
    for (const packing::Item item : packing::randomStream("radio", count, 1).items) {
        cuts << (item.colour == packing::Colour::White
                     ? song(QString::number(cuts.size()), Duration(item.size))
                     : spot(QString::number(cuts.size() % 41),
                            std::min<Duration>(Duration(item.size), 3min)));
    }
    return cuts;
}

void streamUnderRules(benchmark::State& state) {
    const QList<Cut> cuts = radioStream(static_cast<int>(state.range(0)));
    while (state.KeepRunning()) {
        Schedule schedule = emptyStream();
        streamAll(schedule, cuts, {});
    }
}

void fillStreamedWeek(benchmark::State& state) {
    const QList<Cut> library = musicStation(1, 2'000).library;
    Schedule streamed = emptyStream();
    streamAll(streamed, radioStream(1'000), {});
    Schedule schedule;
    while (state.KeepRunning()) {
        schedule = streamed;
        plan::fillSchedule(schedule, library, {});
    }
    report(state, schedule);
}

} // namespace

BENCHMARK(planRealLibrary)
    ->ArgName("songs")
    ->Arg(100)
    ->Arg(200)
    ->Arg(370)
    ->Arg(800)
    ->Arg(2'000)
    ->Unit(benchmark::kMillisecond);
BENCHMARK(planUnderSongRules)->ArgName("songs")->Arg(300)->Arg(2'000)->Unit(benchmark::kMillisecond);
BENCHMARK(planLargeLibrary)->ArgName("days")->Arg(7)->Arg(365)->Unit(benchmark::kMillisecond);
BENCHMARK(planRadio)->ArgName("days")->Arg(28)->Arg(365)->Unit(benchmark::kMillisecond);
BENCHMARK(planTelevision)->ArgName("seed")->DenseRange(1, 3)->Unit(benchmark::kMillisecond);
BENCHMARK(planSoldOut)
    ->ArgNames({"seed", "percent"})
    ->ArgsProduct({{1, 2, 3}, {100, 133}})
    ->Unit(benchmark::kMillisecond);
BENCHMARK(bookOneAtATime)->ArgName("seed")->DenseRange(1, 2)->Unit(benchmark::kMillisecond);
BENCHMARK(streamUnderRules)->Arg(1'400)->Arg(73'000)->Unit(benchmark::kMillisecond);
BENCHMARK(fillStreamedWeek)->Unit(benchmark::kMillisecond);
