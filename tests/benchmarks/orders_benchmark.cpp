#include "core/plan/plan.h"
#include "core/plan/trial.h"
#include "core/report/gap/ad_gap.h"
#include "core/report/orders/avails.h"
#include "tests/support/stations.h"

#include <benchmark/benchmark.h>

using namespace hourblock;
using namespace hourblock::test;
using namespace std::chrono_literals;

namespace {

Station withPlannedWeek(Station station) {
    plan::planAhead(station, 7, march(0), march(-1));
    return station;
}

/// The sold-out week, with every order's plays raised by a third.
void boundOfAnOversoldWeek(benchmark::State& state) {
    Station station = soldOutStation(state.range(0));
    for (Order& order : ensureLog(station).plan.orders) {
        order.plays += order.plays / 3;
    }
    station = withPlannedWeek(station);
    report::AdGap gap;
    for ([[maybe_unused]] const auto run : state) {
        gap = report::adGapOf(*logOf(station), station.library, {}, march(-1));
    }
    state.counters["percent_below_bound"] =
        100 - 100 * static_cast<double>(gap.placed.count()) / static_cast<double>(gap.bound.count());
}
BENCHMARK(boundOfAnOversoldWeek)->DenseRange(1, 3)->Unit(benchmark::kMillisecond);

/// Twenty plays in the weekday drive time of a planned week.
void canWeTakeIt(benchmark::State& state, bool soldOut) {
    const Station station = withPlannedWeek(soldOut ? soldOutStation(1) : radioStation(1));
    const Order order{.spots = {{Cut{.title = "Late", .kind = Kind::Commercial, .duration = 30s}}},
                      .plays = 20,
                      .booking = {.from = kMonday, .to = kMonday.addDays(4), .hours = 0b111U << 16U}};
    for ([[maybe_unused]] const auto run : state) {
        state.counters["fit"] = plan::tryOrder(station, order, march(-1)).fit;
    }
}
BENCHMARK_CAPTURE(canWeTakeIt, radio, false)->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(canWeTakeIt, soldOut, true)->Unit(benchmark::kMillisecond);

void availsOfAYear(benchmark::State& state) {
    const Station station = withPlannedWeek(radioStation(1, 365));
    for ([[maybe_unused]] const auto run : state) {
        benchmark::DoNotOptimize(
            report::availsOf(*logOf(station), station.library, {kMonday, kMonday.addDays(364)}, march(-1)));
    }
}
BENCHMARK(availsOfAYear)->Unit(benchmark::kMillisecond);

} // namespace
