#include "core/model/station.h"
#include "core/stream/optimising/optimiser.h"
#include "core/stream/scheduler.h"
#include "tests/core/optimise/exhaustive.h"
#include "tests/core/optimise/published.h"
#include "tests/support/stream_cuts.h"

#include <QElapsedTimer>

#include <benchmark/benchmark.h>
#include <sys/resource.h>

#include <ranges>

using namespace hourblock;
using namespace std::chrono_literals;

// Each benchmark is one pass over several streams, and its result is its counters. HOURBLOCK_FIRST_SEED moves
// the streams' seeds.

namespace {

constexpr int kDay = 200;
constexpr int kWeek = 1'400;
constexpr int kYear = 73'000;

std::uint64_t firstSeed() {
    return std::max(1, qEnvironmentVariableIntValue("HOURBLOCK_FIRST_SEED"));
}

Schedule streamed(const QList<Cut>& cuts, Duration blockLength = 1h, const Rules& rules = {}) {
    Schedule schedule = newSchedule("Benchmark");
    schedule.settings.blockLength = blockLength;
    schedule.settings.zone = "UTC";
    schedule.settings.start = std::chrono::floor<std::chrono::days>(schedule.settings.start);
    schedule.rules = rules;
    streamAll(schedule, cuts, {});
    return schedule;
}

/// Optimises as the window does, checker included, and keeps the counters.
Standing measure(benchmark::State& state, const Schedule& schedule, packing::Order order, Duration limit) {
    QElapsedTimer timer;
    timer.start();
    const Optimised result =
        optimiseSchedule(schedule, {.reorder = order == packing::Order::Free, .timeLimit = limit}, {});
    const Standing& standing = result.standing;
    const auto add = [&](const char* name, double value) { state.counters[name].value += value; };
    const auto worst = [&](const char* name, double value) {
        state.counters[name].value = std::max(state.counters[name].value, value);
    };
    add("runs", 1);
    add("proved", standing.optimal() ? 1 : 0);
    add("blocks_saved", result.blocksBefore - standing.blocks);
    worst("worst_s", static_cast<double>(timer.nsecsElapsed()) / 1e9);
    worst("worst_gap", standing.blocks - standing.bound);
    worst("worst_gap_percent", 100.0 * (standing.blocks - standing.bound) / std::max(standing.bound, 1));
    return standing;
}

void small(benchmark::State& state, packing::Order order) {
    for ([[maybe_unused]] const auto iteration : state) {
        for (std::uint64_t seed = firstSeed(); seed < firstSeed() + 1'000; ++seed) {
            const packing::Instance instance = packing::exhaustive::smallStream(seed);
            if (Duration(instance.capacity) <= 24h) {
                const Standing standing =
                    measure(state, streamed(test::cutsOf(instance), Duration(instance.capacity)), order, 1s);
                state.counters["equal_to_exhaustive"].value +=
                    standing.blocks == packing::exhaustive::optimum(instance, order) ? 1 : 0;
            }
        }
    }
}

struct Workload {
    int items = 0;
    int streams = 0;
    Duration limit{};
};

void streams(benchmark::State& state, const std::string& family, Workload work, packing::Order order) {
    for ([[maybe_unused]] const auto iteration : state) {
        for (std::uint64_t seed = firstSeed(); seed < firstSeed() + work.streams; ++seed) {
            measure(state, streamed(test::cutsOf(packing::randomStream(family, work.items, seed))), order,
                    work.limit);
        }
    }
    if (work.items == kYear) {
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        state.counters["peak_mb"] = static_cast<double>(usage.ru_maxrss) / 1024;
    }
}

void published(benchmark::State& state, packing::Order order) {
    const auto cases = test::publishedCases(HOURBLOCK_SOURCE_DIR "/../shared/published-instances");
    if (cases.empty()) {
        state.SkipWithError("The published instances are absent");
    }
    for ([[maybe_unused]] const auto iteration : state) {
        for (const test::PublishedCase& each : cases) {
            if (each.order == order) {
                const Schedule schedule =
                    streamed(test::cutsOf(each.instance), Duration(each.instance.capacity));
                const int blocks = measure(state, schedule, order, 1s).blocks;
                state.counters["best_known_or_better"].value += blocks <= each.bestKnown ? 1 : 0;
                state.counters["better"].value += blocks < each.bestKnown ? 1 : 0;
            }
        }
    }
}

/// Ten `radio-bursty` days, with 30 advertisers and 30 artists at random.
void underRules(benchmark::State& state, const Rules& rules, double lockedShare) {
    for ([[maybe_unused]] const auto iteration : state) {
        for (std::uint64_t seed = firstSeed(); seed < firstSeed() + 10; ++seed) {
            packing::Random random(seed);
            QList<Cut> cuts = test::cutsOf(packing::randomStream("radio-bursty", kDay, seed));
            for (Cut& cut : cuts) {
                (cut.kind == Kind::Commercial ? cut.advertiser : cut.artist) =
                    QString::number(random.below(30));
            }
            Schedule schedule = streamed(cuts, 1h, rules);
            for (Block& block : std::views::take(schedule.blocks, schedule.blocks.size() / 2)) {
                for (Item& item : block.items) {
                    item.locked = item.inStream() && random.chance(lockedShare);
                }
            }
            measure(state, schedule, packing::Order::Kept, 2s);
        }
    }
}

template <typename Function, typename... Arguments>
void add(const std::string& name, Function function, const Arguments&... arguments) {
    benchmark::RegisterBenchmark(("Optimise/" + name).c_str(), function, arguments...)
        ->Iterations(1)
        ->UseRealTime()
        ->MeasureProcessCPUTime()
        ->Unit(benchmark::kSecond);
}

bool registerAll() {
    for (const packing::Order order : packing::exhaustive::kOrders) {
        const std::string prefix = order == packing::Order::Kept ? "kept/" : "reorder/";
        add(prefix + "small", small, order);
        for (const std::string family : {"radio", "radio-bursty", "tv", "tv-bursty"}) {
            const bool radio = family.starts_with("radio");
            const std::string name = prefix + family;
            add(name + "/day", streams, family, Workload{kDay, 100, radio ? 1s : 5s}, order);
            add(name + "/week", streams, family, Workload{kWeek, radio ? 50 : 5, radio ? 5s : 30s}, order);
        }
        add(prefix + "published", published, order);
        for (const std::string family : {"radio", "tv-bursty"}) {
            add(prefix + family + "/year", streams, family, Workload{kYear, 1, 10s}, order);
        }
    }
    const FixedEvent news{.cut = Cut{.title = "News", .duration = 3min}};
    Rules station{.maxAdsPerHour = 12min,
                  .advertiserSeparation = 20min,
                  .artistSeparation = 1h,
                  .breaksApart = true,
                  .fixedEvents = {news}};
    add("rules/locks", underRules, Rules{}, 0.05);
    add("rules/news", underRules, Rules{.fixedEvents = {news}}, 0.0);
    add("rules/station", underRules, station, 0.0);
    station.maxBreak = 4min;
    station.maxSweep = 25min;
    add("rules/station-gathered", underRules, station, 0.0);
    return true;
}

[[maybe_unused]] const bool kRegistered = registerAll();

} // namespace
