#include "core/broadcast/plan.h"
#include "core/formats/read/reading.h"
#include "core/packing/random_streams.h"
#include "core/plan/fill.h"
#include "core/stream/scheduler.h"
#include "tests/support/studio.h"

#include <QFile>

#include <benchmark/benchmark.h>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

Schedule station() {
    return scheduleFrom(stationRules(), "2027-03-01T00:00");
}

QList<Cut> madeUpSongs(int count) {
    packing::Random random(1);
    return songs(random, count, count / 5);
}

/// 40 orders of 1,500 spots a week in all, eight of them held to 06-10.
PlanRequest request(const QList<Cut>& programmes, int weeks) {
    packing::Random random(2);
    PlanRequest made{.library = programmes + idents(random, 15), .days = 7 * weeks};
    for (int index = 0; index < 40; ++index) {
        Cut order =
            spot(QString("Advertiser %1").arg(index), random.between(1, 4) * 15s, (37 + index % 2) * weeks);
        order.category = QString::number(index % 12);
        order.booking.hours = index < 8 ? hoursFrom(6, 10) : Booking::kAllHours;
        made.orders << order;
    }
    return made;
}

void report(benchmark::State& state, const Schedule& schedule) {
    Duration mostFiller{};
    int late = 0;
    for (const Block& block : schedule.blocks) {
        Duration filler{};
        for (const Item& item : block.items) {
            filler += item.cuts.first().kind == Kind::Filler ? item.duration() : 0ms;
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

void measurePlan(benchmark::State& state, const PlanRequest& wanted) {
    Schedule schedule;
    while (state.KeepRunning()) {
        schedule = station();
        planPeriod(schedule, wanted, {});
    }
    report(state, schedule);
}

void planMadeUp(benchmark::State& state) {
    measurePlan(state,
                request(madeUpSongs(static_cast<int>(state.range(0))), static_cast<int>(state.range(1))));
}

void planRealLibrary(benchmark::State& state) {
    const QString path = HOURBLOCK_SOURCE_DIR "/../shared/real-files/exportify-2025-bom.csv";
    if (!QFile::exists(path)) {
        state.SkipWithError("the shared library export is absent");
        return;
    }
    measurePlan(state, request(readPath(path).cuts, static_cast<int>(state.range(0))));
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
        Schedule schedule = station();
        streamAll(schedule, cuts, {});
    }
}

void fillStreamedWeek(benchmark::State& state) {
    const QList<Cut> library = request(madeUpSongs(2'000), 1).library;
    Schedule streamed = station();
    streamAll(streamed, radioStream(1'000), {});
    Schedule schedule;
    while (state.KeepRunning()) {
        schedule = streamed;
        fillSchedule(schedule, library, {});
    }
    report(state, schedule);
}

} // namespace

BENCHMARK(planRealLibrary)->ArgName("weeks")->Arg(1)->Arg(10)->Unit(benchmark::kMillisecond);
BENCHMARK(planMadeUp)
    ->ArgNames({"cuts", "weeks"})
    ->Args({2'000, 1})
    ->Args({100'000, 1})
    ->Args({100'000, 10})
    ->Unit(benchmark::kMillisecond);
BENCHMARK(streamUnderRules)->Arg(1'400)->Arg(73'000)->Unit(benchmark::kMillisecond);
BENCHMARK(fillStreamedWeek)->Unit(benchmark::kMillisecond);
