#include "core/packing/online/room_values.h"
#include "tests/core/packing/shapes.h"

#include <benchmark/benchmark.h>

#include <ctime>
#include <functional>

using namespace hourblock::packing;

namespace {

/// Per cent above LB1 for Gap Fit and its rivals, and Gap Fit's processor time for an arrival.
void overLength(benchmark::State& state, const std::function<std::vector<Instance>()>& makeSet,
                bool classic) {
    const std::vector<Instance> set = makeSet();
    if (set.empty()) {
        state.SkipWithError("../shared/online-instances is absent");
        return;
    }
    const auto count = std::ssize(set.front().items);
    const auto percent = [&](const char* name, std::int64_t expected) {
        return shapes::percentOverLength(name, set, {classic, expected});
    };
    for (const char* rival : {"best-fit", "hour-fit", "sum-of-squares"}) {
        state.counters[rival] = percent(rival, 0);
    }
    for ([[maybe_unused]] const auto iteration : state) {
        for (const std::string told : {"told", "untold"}) {
            const std::clock_t start = std::clock();
            state.counters[told] = percent("gap-fit", told == "told" ? count : 0);
            state.counters[told + "_ns"] = 1e9 * static_cast<double>(std::clock() - start) / CLOCKS_PER_SEC /
                                           static_cast<double>(count * std::ssize(set));
        }
    }
}

/// Every length up to the largest capacity that has a cell for each unit, of either kind.
std::vector<Instance> largestTable(int count, int seeds) {
    std::vector<Instance> set(seeds, {.capacity = RoomValues::kMostCells});
    for (int seed = 0; seed < seeds; ++seed) {
        Random random(shapes::kFirstFreshSeed + seed);
        for (int item = 0; item < count; ++item) {
            set[seed].items.push_back({random.between(1, RoomValues::kMostCells),
                                       random.chance(0.5) ? Colour::Black : Colour::White});
        }
    }
    return set;
}

bool registerGapFit() {
    const auto add = [](const std::string& name, const auto& makeSet, bool classic) {
        benchmark::RegisterBenchmark(("GapFit/" + name).c_str(), overLength, makeSet, classic)->Iterations(1);
    };
    for (const std::string name : {"or3", "weibull-5k"}) {
        const std::string path = HOURBLOCK_SOURCE_DIR "/../shared/online-instances/" + name + ".txt";
        add("published/" + name, [path] { return shapes::published(path); }, true);
    }
    const auto addDraws = [&](const std::string& family, int count, int seeds, bool classic) {
        add(
            family + "/" + std::to_string(count), [=] { return shapes::draws(family, count, seeds); },
            classic);
    };
    addDraws("or3", 500, 1000, true);
    addDraws("weibull", 5000, 200, true);
    addDraws("weibull", 100'000, 20, true);
    addDraws("radio", 73'000, 20, false);
    for (const char* family : {"radio", "radio-bursty", "tv", "tv-bursty", "uniform"}) {
        addDraws(family, 200, 3000, false);
        addDraws(family, shapes::kWeek, 400, false);
    }
    for (const int count : {200, shapes::kWeek, 100'000}) {
        for (const bool classic : {true, false}) {
            add(
                "largest-table/" + std::to_string(count) + (classic ? "/classic" : "/kinds"),
                [count] { return largestTable(count, 700'000 / count); }, classic);
        }
    }
    return true;
}

[[maybe_unused]] const bool kGapFitRegistered = registerGapFit();

} // namespace
