#include "core/formats/write/publish.h"
#include "core/model/timeline.h"
#include "tests/support/scratch.h"

#include <benchmark/benchmark.h>

using namespace hourblock;
using namespace std::chrono_literals;

namespace {

/// 168 full hours of four sweeps and four breaks: 2,688 songs and 4,032 spots of 40 advertisers.
Schedule busyWeek() {
    Schedule week{.name = "Week", .settings = {.algorithm = "first-fit", .zone = "Europe/London"}};
    week.settings.start = Timeline(week.settings).instantOf({2027, 3, 1}, {0, 0});
    int songs = 0;
    int spots = 0;
    for (int hour = 0; hour < 7 * 24; ++hour) {
        Block& block = week.blocks.append({});
        for (int quarter = 0; quarter < 4; ++quarter) {
            Item sweep{.kind = Kind::Programme, .arrival = week.nextArrival++};
            for (const Duration length : {171'300ms, 203'900ms, 158'100ms, 186'700ms}) {
                const QString number = QString::number(++songs);
                sweep.entries.append(entryOf(Cut{.title = "A song with the number " + number,
                                                 .duration = length,
                                                 .artist = "Artiste née " + QString::number(songs % 500),
                                                 .file = "/audio/music/song " + number + ".flac",
                                                 .cart = number}));
            }
            Item adBreak{.kind = Kind::Commercial, .arrival = week.nextArrival++};
            for (int place = 0; place < 6; ++place) {
                const QString number = QString::number(++spots % 40 + 1000);
                adBreak.entries.append(entryOf(Cut{.title = "Spring sale " + number,
                                                   .kind = Kind::Commercial,
                                                   .duration = 30s,
                                                   .advertiser = "Advertiser " + number,
                                                   .file = "/audio/spots/" + number + ".wav",
                                                   .cart = "90" + number}));
            }
            block.items << sweep << adBreak;
        }
    }
    return week;
}

/// From the schedule in memory to its files on disk, warnings included.
void exportWeek(benchmark::State& state, const QString& name) {
    const Schedule week = busyWeek();
    const test::Scratch scratch;
    for ([[maybe_unused]] auto round : state) {
        const Export made = makeExport(week, findFormat(name));
        saveExport(made, scratch.path("week"));
        state.counters["files"] = double(made.files.size());
        state.counters["pages"] = double(made.pages.pages.size());
    }
}

/// The week over and over, as a log of five years.
Schedule longLog() {
    Schedule log = busyWeek();
    log.isLog = true;
    const Blocks week = log.blocks;
    while (log.blocks.size() < 5 * 365 * 24) {
        for (const Block& block : week) {
            log.blocks.append(block);
        }
    }
    return log;
}

void exportDayOfLongLog(benchmark::State& state, const QString& name) {
    const Schedule log = longLog();
    for ([[maybe_unused]] auto round : state) {
        benchmark::DoNotOptimize(
            makeExport(log, findFormat(name), {.firstDay = {2030, 6, 3}, .lastDay = {2030, 6, 3}}));
    }
}

/// What --watch and the window do after each edit: a week lies ahead, and nothing in it has changed.
void checkPublishedWeek(benchmark::State& state) {
    const Schedule log = longLog();
    const test::Scratch scratch;
    const PlayoutFolder folder{scratch.path(), &findFormat("liquidsoap-hours")};
    const Instant now = Timeline(log.settings).blockStart(int(log.blocks.size()) - 7 * 24);
    publish(preparePublication(log, folder, now), folder);
    for ([[maybe_unused]] auto round : state) {
        state.counters["files"] = double(preparePublication(log, folder, now).unchanged);
    }
}
BENCHMARK(checkPublishedWeek)->Name("CheckPublishedWeek")->Unit(benchmark::kMillisecond);

[[maybe_unused]] const bool kRegistered = [] {
    for (const Format& format : formats()) {
        benchmark::RegisterBenchmark(qPrintable("ExportWeek/" + format.name), exportWeek, format.name)
            ->Unit(benchmark::kMillisecond);
        if (format.has(Format::Days)) {
            benchmark::RegisterBenchmark(qPrintable("ExportDayOfFiveYears/" + format.name),
                                         exportDayOfLongLog, format.name)
                ->Unit(benchmark::kMillisecond);
        }
    }
    return true;
}();

} // namespace
