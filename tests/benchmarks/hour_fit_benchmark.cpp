#include "tests/core/packing/shapes.h"

#include <benchmark/benchmark.h>

using namespace hourblock::packing;

namespace {

/// Hour Fit's share of Best Fit's excess over max(LB1, LB2), in sets of ten seeds.
void radio(benchmark::State& state) {
    std::vector<double> shares;
    for ([[maybe_unused]] const auto iteration : state) {
        shares.push_back(
            shapes::tenWeeksOf({"radio", "radio-bursty"}, 1 + 10 * std::ssize(shares)).shareOfExcess());
    }
    state.counters["seeds_1_to_10"] = shares.front();
    std::ranges::sort(shares);
    state.counters["median"] = shares[shares.size() / 2];
    state.counters["worst"] = shares.back();
}

/// Each iteration tallies ten streams; percentages are of Best Fit's blocks.
template <typename TallyOf>
void againstBestFit(benchmark::State& state, TallyOf tallyOf) {
    int sets = 0;
    double total = 0;
    double worst = -100;
    for ([[maybe_unused]] const auto iteration : state) {
        const shapes::Tally tally = tallyOf(sets++);
        total += tally.percentAbove();
        worst = std::max(worst, tally.percentAbove());
        state.counters["sets_behind"] += static_cast<int>(tally.percentAbove() > 0.5);
        state.counters["streams_behind"] += tally.streamsBehind;
    }
    state.counters["mean_percent"] = total / sets;
    state.counters["worst_percent"] = worst;
}

void family(benchmark::State& state, std::string_view name) {
    againstBestFit(state, [name](int set) { return shapes::tenWeeksOf({name}, 1 + 10 * set); });
}

void madeUp(benchmark::State& state) {
    againstBestFit(state, [&](int shape) { return shapes::tenStreamsOf(shape, state.range(0)); });
}

} // namespace

BENCHMARK(radio)->Name("HourFit/radio-excess")->Iterations(100);
BENCHMARK_CAPTURE(family, tv, "tv")->Name("HourFit/tv")->Iterations(40);
BENCHMARK_CAPTURE(family, tvBursty, "tv-bursty")->Name("HourFit/tv-bursty")->Iterations(40);
BENCHMARK_CAPTURE(family, uniform, "uniform")->Name("HourFit/uniform")->Iterations(40);
BENCHMARK(madeUp)->Name("HourFit/shapes")->Arg(200)->Arg(shapes::kWeek)->Iterations(1000);
BENCHMARK(madeUp)->Name("HourFit/shapes")->Arg(20'000)->Iterations(100);
