#include "core/optimise/optimise.h"
#include "core/packing/generators/constructions.h"
#include "core/packing/random_streams.h"
#include "core/packing/validate.h"
#include "tests/core/optimise/planted.h"
#include "tests/core/optimise/published.h"

#include <benchmark/benchmark.h>

#include <ctime>

// The optimiser alone, on instances that the local search does not settle. Runs are limited by counted work
// and timed by the processor, so other load changes no count and little of the times.

namespace hourblock::hard_instances {
namespace {

using packing::Order;

/// About five seconds on each thread.
constexpr std::int64_t kWorkLimit = 5'000'000'000;

struct Case {
    packing::Instance instance;
    int optimum = 0; ///< 0 where it is not known.
};

using Cases = std::vector<Case>;

std::uint64_t seedAt(int index) {
    return std::max(1, qEnvironmentVariableIntValue("HOURBLOCK_FIRST_SEED")) + index;
}

Cases classic() {
    Cases cases;
    for (const auto& each : test::classicCases(HOURBLOCK_SOURCE_DIR "/../shared/classic-instances")) {
        if (each.order == Order::Kept) {
            cases.push_back({each.instance, each.bestKnown});
        }
    }
    return cases;
}

Cases triplets() {
    Cases cases;
    for (const int blocks : {20, 40, 83, 167}) {
        for (int index = 0; index < 5; ++index) {
            cases.push_back({packing::planted::triplets(seedAt(index), blocks), blocks});
        }
    }
    return cases;
}

Cases fullBlocks() {
    Cases cases;
    for (const int parts : {2, 3, 4}) {
        for (const int size : {5, 10}) {
            const packing::Construction made = packing::againstPseudoWithSmallItems(parts, size);
            cases.push_back({made.instance, static_cast<int>(made.proof.size())});
        }
    }
    return cases;
}

/// Streams of a family and of its bursty twin.
Cases twins(const std::string& family, int items, int each) {
    Cases cases;
    for (const std::string& name : {family, family + "-bursty"}) {
        for (int index = 0; index < each; ++index) {
            cases.push_back({packing::randomStream(name, items, seedAt(index))});
        }
    }
    return cases;
}

Cases tight(int items, int slack) {
    Cases cases = twins("radio", items, 5);
    for (Case& each : cases) {
        each.instance = packing::planted::tightened(each.instance, slack);
    }
    return cases;
}

void solveAll(benchmark::State& state, const std::function<Cases()>& make, Order order) {
    const Cases cases = make();
    if (cases.empty()) {
        state.SkipWithError("The instances are absent");
    }
    for ([[maybe_unused]] const auto iteration : state) {
        std::vector<double> seconds;
        for (const auto& [instance, optimum] : cases) {
            const std::clock_t began = std::clock();
            const optimise::Result result = optimise::optimise(
                instance, {}, {.order = order, .timeLimit = std::chrono::hours(1), .workLimit = kWorkLimit});
            seconds.push_back(static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC);
            if (packing::whyInvalid(instance, result.packing, order) ||
                (optimum > 0 && result.bound.blocks > optimum)) {
                state.SkipWithError("A packing or a bound is wrong");
                return;
            }
            state.counters["proved"].value += result.optimal() ? 1 : 0;
            state.counters["at_optimum"].value += result.optimal() || result.blocks() == optimum ? 1 : 0;
        }
        std::ranges::sort(seconds);
        state.counters["runs"] = static_cast<double>(seconds.size());
        state.counters["median_cpu_s"] = seconds[seconds.size() / 2];
        state.counters["worst_cpu_s"] = seconds.back();
    }
}

bool registerSets() {
    const std::vector<std::pair<std::string, std::function<Cases()>>> sets{
        {"classic", classic},
        {"triplets", triplets},
        {"full-blocks", fullBlocks},
        {"tv-days", [] { return twins("tv", 200, 100); }},
        {"tight-days/1000", [] { return tight(200, 1'000); }},
        {"tight-days/500", [] { return tight(200, 500); }},
        {"tight-weeks/1000", [] { return tight(1'400, 1'000); }}};
    for (const auto& [name, make] : sets) {
        for (const Order order : {Order::Kept, Order::Free}) {
            const std::string title = "Hard/" + name + (order == Order::Kept ? "/kept" : "/reorder");
            benchmark::RegisterBenchmark(title.c_str(), solveAll, make, order)
                ->Iterations(1)
                ->MeasureProcessCPUTime()
                ->Unit(benchmark::kSecond);
        }
    }
    return true;
}

[[maybe_unused]] const bool kSetsRegistered = registerSets();

} // namespace
} // namespace hourblock::hard_instances
