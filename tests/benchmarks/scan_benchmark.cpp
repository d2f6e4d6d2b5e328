#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/merge/library_merge.h"
#include "core/formats/read/reading.h"
#include "core/plan/mend.h"
#include "core/plan/plan.h"
#include "tests/support/scratch.h"

#include <QDir>
#include <QProcess>

#include <benchmark/benchmark.h>

using namespace hourblock;

namespace {

/// 10,000 links to five songs of 3:30 in 1,000 folders, so the disk's own time is left out.
void makeSongFolder(const test::Scratch& scratch) {
    const QList<QStringList> kinds{{"-q:a", "2", "variable.mp3"},
                                   {"-write_xing", "0", "constant.mp3"},
                                   {"song.flac"},
                                   {"song.m4a"},
                                   {"song.wav"}};
    for (QStringList kind : kinds) {
        kind.last() = scratch.path(kind.last());
        QProcess::execute("ffmpeg",
                          QStringList{"-v", "error", "-f", "lavfi", "-i", "anoisesrc=d=210:c=pink:r=44100"} +
                              kind);
    }
    for (int number = 0; number < 10'000; ++number) {
        const QString song = kinds[number % kinds.size()].last();
        const QString folder = scratch.path(QString("audio/Artist %1/Album").arg(number / 10));
        QDir().mkpath(folder);
        QFile::link(scratch.path(song), folder + u'/' + QString::number(number) + song);
    }
}

enum class Scanned : quint8 { First, Again, Renamed };

/// An import of the folder, from the walk to the mended week.
void scanSongs(benchmark::State& state, Scanned scanned) {
    const test::Scratch scratch;
    qputenv("XDG_CACHE_HOME", scratch.path("cache").toLocal8Bit());
    makeSongFolder(scratch);
    const Instant now = newSchedule({}).settings.start;
    Station station;
    const auto scan = [&](const QString& folder) {
        QList<Record> records = readPath(scratch.path(folder)).cuts;
        mergeIntoLibrary(station, records);
        followFiles(station);
        plan::mend(station, now);
    };
    if (scanned != Scanned::First) {
        scan("audio");
        ensureLog(station);
        plan::planAhead(station, 7, {}, now);
    }
    if (scanned == Scanned::Renamed) {
        QDir().rename(scratch.path("audio"), scratch.path("sounds"));
    }
    for ([[maybe_unused]] auto round : state) {
        scan(scanned == Scanned::Renamed ? "sounds" : "audio");
    }
    state.counters["cuts"] = double(station.library.size());
}

void once(benchmark::internal::Benchmark* scan) {
    scan->Unit(benchmark::kMillisecond)->UseRealTime()->MeasureProcessCPUTime()->Iterations(1);
}
BENCHMARK_CAPTURE(scanSongs, first, Scanned::First)->Name("Scan10000Songs/first")->Apply(once);
BENCHMARK_CAPTURE(scanSongs, again, Scanned::Again)->Name("Scan10000Songs/again")->Apply(once);
BENCHMARK_CAPTURE(scanSongs, renamed, Scanned::Renamed)->Name("Scan10000Songs/renamed")->Apply(once);

} // namespace
