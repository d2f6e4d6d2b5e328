#include "core/store/station_file.h"
#include "tests/support/scratch.h"

#include <QCoreApplication>
#include <QProcess>

#include <benchmark/benchmark.h>

using namespace hourblock;
using namespace std::chrono_literals;

namespace {

constexpr int kWeek = 168;
constexpr int kFiveYears = 43'800;

/// Each hour holds 25 entries of a library of 20,000 cuts, every one of them an item of its own.
Station stationOfHours(int hours) {
    constexpr int kLibrary = 20'000;
    constexpr int kEntries = 25;
    Station station;
    for (int index = 0; index < kLibrary; ++index) {
        addToLibrary(station, {.title = QString("Café song number %1").arg(index),
                               .duration = 144s,
                               .artist = QString("Artist %1").arg(index % 3000),
                               .file = QString("/srv/music/Album %1/%2.flac").arg(index / 12).arg(index)});
    }
    const QList<Shared<Cut>> cuts(station.library.cbegin(), station.library.cend());
    const QList<Slot> frame(kEntries, {.kind = SlotKind::Song, .what = "Current"});
    Schedule& log = ensureLog(station);
    for (int hour = 0; hour < hours; ++hour) {
        Block block{.clock = "Daytime", .frame = frame};
        for (int slot = 0; slot < kEntries; ++slot) {
            Entry entry = entryOf(cuts[log.nextArrival * 7 % kLibrary]);
            entry.slot = slot;
            entry.order = slot % 3 == 0 ? QString::number(10'000 + slot) : QString();
            block.items.append(itemOf(entry, log.nextArrival++));
        }
        log.blocks.append(block);
    }
    return station;
}

QString savedHours(const test::Scratch& scratch, int hours) {
    StationFile file(scratch.path("station.hourblock"), StationFile::IfMissing::Create);
    file.update([hours](Station& station) { station = stationOfHours(hours); });
    return file.path();
}

QString cliPath() {
    return QCoreApplication::applicationDirPath() + "/hourblock-cli";
}

/// The whole program, as far as opening the station. GNU time measures it.
void openLog(benchmark::State& state) {
    const test::Scratch scratch;
    const QString path = savedHours(scratch, static_cast<int>(state.range(0)));
    for ([[maybe_unused]] const auto iteration : state) {
        QProcess cli;
        // It opens all of the station before it finds that it has no such schedule.
        cli.start("time", {"--format", "%U %S %M", cliPath(), "export", path, "--schedule", "None"});
        const QByteArray said = cli.waitForFinished(-1) ? cli.readAllStandardError() : QByteArray();
        if (!said.contains("has no schedule")) {
            state.SkipWithError("hourblock-cli did not open the station under GNU time");
            break;
        }
        const QByteArrayList usage = said.trimmed().split('\n').last().split(' ');
        state.counters["cpu_s"] = usage.value(0).toDouble() + usage.value(1).toDouble();
        state.counters["peak_mb"] = usage.value(2).toDouble() / 1024;
    }
    state.counters["file_mb"] = static_cast<double>(QFile(path).size()) / (1 << 20);
}

/// One hour is changed and saved, and a second program takes the change in.
void editLog(benchmark::State& state) {
    const test::Scratch scratch;
    StationFile file(savedHours(scratch, static_cast<int>(state.range(0))));
    StationFile other(file.path());
    for ([[maybe_unused]] const auto iteration : state) {
        file.update(
            [](Station& station) { station.schedules.first().blocks.last().items.swapItemsAt(0, 1); });
        other.refresh();
    }
    if (other.station() != file.station()) {
        state.SkipWithError("The second program is out of step");
    }
}

QByteArray feedRow(int row) {
    const bool spot = row % 2 == 1;
    return "Row " + QByteArray::number(row) + (spot ? ",commercial," : ",programme,") +
           QByteArray::number(spot ? 15 + row % 46 : 150 + row * 37 % 600) + "s\n";
}

/// From a row's being written to its answer, after so many rows of the same feed.
void answerFeed(benchmark::State& state) {
    const test::Scratch scratch;
    QProcess feed;
    feed.start(cliPath(), {"add", scratch.path("station.hourblock"), "-"});
    int written = 0;
    const auto send = [&](int rows) {
        for (int row = 0; row < rows; ++row) {
            feed.write(feedRow(written++));
        }
        while (rows > 0 && feed.waitForReadyRead(60'000)) {
            rows -= static_cast<int>(feed.readAll().count('\n'));
        }
        return rows == 0;
    };
    feed.write("title,kind,duration\n");
    bool answered = send(static_cast<int>(state.range(0)));
    for ([[maybe_unused]] const auto iteration : state) {
        answered = answered && send(1);
    }
    feed.closeWriteChannel();
    if (!answered || !feed.waitForFinished(-1) || feed.exitCode() != 0) {
        state.SkipWithError("A row was not answered");
    }
}

} // namespace

BENCHMARK(openLog)
    ->Name("OpenLog")
    ->Arg(kWeek)
    ->Arg(kFiveYears)
    ->Iterations(3)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(editLog)
    ->Name("EditLog")
    ->Arg(kWeek)
    ->Arg(kFiveYears)
    ->Iterations(50)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
BENCHMARK(answerFeed)
    ->Name("AnswerFeed")
    ->Arg(1)
    ->Arg(100'000)
    ->Iterations(90)
    ->UseRealTime()
    ->Unit(benchmark::kMillisecond);
