#include "core/formats/read/media/scan.h"
#include "tests/support/scratch.h"

#include <QProcess>

#include <benchmark/benchmark.h>

using namespace hourblock;

namespace {

/// 10,000 links to five songs of 3:30, so the disk's own time is left out.
QStringList songFiles(const test::Scratch& scratch) {
    const QList<QStringList> kinds{{"-q:a", "2", "variable.mp3"},
                                   {"-write_xing", "0", "constant.mp3"},
                                   {"song.flac"},
                                   {"song.m4a"},
                                   {"song.wav"}};
    for (QStringList kind : kinds) {
        kind.last() = scratch.path(kind.last());
        QProcess::execute("ffmpeg", QStringList{"-v", "error", "-f", "lavfi", "-i",
                                                "anoisesrc=d=210:c=pink:r=44100", "-metadata", "title=Song"} +
                                        kind);
    }
    QStringList paths;
    for (int number = 0; number < 10'000; ++number) {
        const QString song = kinds[number % kinds.size()].last();
        paths << scratch.path(QString::number(number) + song);
        QFile::link(scratch.path(song), paths.last());
    }
    return paths;
}

void scanSongs(benchmark::State& state, bool again) {
    static const test::Scratch scratch;
    static const QStringList paths = songFiles(scratch);
    const auto scan = [&] {
        return read::scanMedia(paths, again ? scratch.path("memory") : QString(), [](double) {});
    };
    if (again) {
        scan();
    }
    for ([[maybe_unused]] auto round : state) {
        const read::Scan found = scan();
        state.counters["opened"] = double(found.opened);
        state.counters["timed"] = double(found.cuts.size());
    }
}
BENCHMARK_CAPTURE(scanSongs, first, false)
    ->Name("Scan10000Songs/first")
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->MeasureProcessCPUTime()
    ->Iterations(1);
BENCHMARK_CAPTURE(scanSongs, again, true)
    ->Name("Scan10000Songs/again")
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->MeasureProcessCPUTime()
    ->Iterations(1);

} // namespace
