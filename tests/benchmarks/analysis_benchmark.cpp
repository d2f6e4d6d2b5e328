#include "core/formats/read/sound/analysis.h"
#include "core/formats/read/sound/measurement.h"
#include "tests/support/scratch.h"
#include "tests/support/tones.h"

#include <QProcess>

#include <benchmark/benchmark.h>

using namespace hourblock;
using namespace std::chrono_literals;

namespace {

/// Four minutes of stereo noise, which is the hardest to decode, on one core. The rate is by its CPU time.
void measureSong(benchmark::State& state, const char* name, const char* options) {
    const test::Scratch scratch;
    const QString noise = "anoisesrc=d=240:c=pink:r=44100:seed=";
    QProcess::execute("ffmpeg", QString("-v error -f lavfi -i %1 -f lavfi -i %2 -filter_complex amerge %3")
                                        .arg(noise + '1', noise + '2', options)
                                        .split(u' ')
                                    << scratch.path(name));
    double seconds = 0;
    for ([[maybe_unused]] auto round : state) {
        seconds += double(read::measureSound(scratch.path(name), {{}}, [](Duration) {})[0].length / 1s);
    }
    state.counters["times_real_time"] = {seconds, benchmark::Counter::kIsRate};
}
BENCHMARK_CAPTURE(measureSong, mp3, "song.mp3", "-b:a 320k")
    ->Name("Analyse/mp3")
    ->Unit(benchmark::kMillisecond)
    ->Iterations(5);
BENCHMARK_CAPTURE(measureSong, flac, "song.flac", "-sample_fmt s16")
    ->Name("Analyse/flac")
    ->Unit(benchmark::kMillisecond)
    ->Iterations(5);

/// 10,000 different files that were all measured before, and whose cuts have their marks.
void analyseAgain(benchmark::State& state) {
    const test::Scratch scratch;
    const QByteArray cache = qgetenv("XDG_CACHE_HOME");
    qputenv("XDG_CACHE_HOME", scratch.path().toUtf8());
    QList<Cut> library;
    for (int number = 0; number < 10'000; ++number) {
        const QByteArray bytes = test::waveOf({{1000, 100ms}}, 8000) + QByteArray::number(number);
        Cut& cut = library.emplace_back(
            Cut{.duration = 100ms, .file = scratch.write(QString::number(number) + ".wav", bytes)});
        cut.source.edit().length = cut.duration;
        FileMark& mark = cut.source.edit().mark = glanceAt(cut.file).value_or(FileMark());
        mark.digest = digestOfFile(cut.file);
    }
    const auto analyse = [](QList<Cut> cuts) {
        QList<Cut*> all;
        for (Cut& cut : cuts) {
            all.append(&cut);
        }
        return analyseCuts(all).size();
    };
    analyse(library);
    for ([[maybe_unused]] auto round : state) {
        state.counters["unmeasured"] = double(analyse(library));
    }
    qputenv("XDG_CACHE_HOME", cache);
}
BENCHMARK(analyseAgain)
    ->Name("Analyse/10000again")
    ->Unit(benchmark::kMillisecond)
    ->UseRealTime()
    ->MeasureProcessCPUTime()
    ->Iterations(3);

} // namespace
