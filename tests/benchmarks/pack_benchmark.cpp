#include "core/packing/random_streams.h"
#include "tests/support/scratch.h"

#include <QCoreApplication>
#include <QFile>
#include <QProcess>
#include <QTextStream>

#include <benchmark/benchmark.h>

using namespace hourblock;

namespace {

void writeRows(const QString& path, const packing::Instance& instance) {
    QFile file(path);
    file.open(QIODevice::WriteOnly);
    QTextStream out(&file);
    out << "title,kind,duration_ms\n";
    int row = 0;
    for (const auto [size, colour] : instance.items) {
        const bool black = colour == packing::Colour::Black;
        out << (black ? "Commercial " : "Programme ") << ++row << (black ? ",commercial," : ",programme,")
            << size << '\n';
    }
}

/// The whole program, from reading to the bounds. GNU time measures it: a child of this process would
/// inherit the other benchmarks' peak memory.
void packSummary(benchmark::State& state, std::string_view family) {
    const test::Scratch scratch;
    const QString input = scratch.path("rows.csv");
    writeRows(input, packing::randomStream(family, static_cast<int>(state.range(0)), 1));
    for ([[maybe_unused]] const auto iteration : state) {
        QProcess pack;
        pack.start("time", {"--format", "%U %S %M", QCoreApplication::applicationDirPath() + "/hourblock-cli",
                            "pack", input, "--summary"});
        if (!pack.waitForFinished(-1) || pack.exitCode() != 0) {
            state.SkipWithError("hourblock-cli did not run under GNU time");
            break;
        }
        const QByteArrayList usage = pack.readAllStandardError().trimmed().split('\n').last().split(' ');
        state.counters["cpu_s"] = usage.value(0).toDouble() + usage.value(1).toDouble();
        state.counters["peak_mb"] = usage.value(2).toDouble() / 1024;
    }
}

void bothSizes(benchmark::internal::Benchmark* benchmark) {
    benchmark->Arg(100'000)->Arg(1'000'000)->UseRealTime()->Unit(benchmark::kMillisecond);
}

} // namespace

BENCHMARK_CAPTURE(packSummary, radio, "radio")->Name("PackSummary/radio")->Apply(bothSizes);
BENCHMARK_CAPTURE(packSummary, uniform, "uniform")->Name("PackSummary/uniform")->Apply(bothSizes);
