#include "core/formats/read/as_run/as_run_reading.h"
#include "core/model/running_order.h"
#include "core/model/timeline.h"
#include "core/plan/mend.h"
#include "core/plan/plan.h"
#include "core/report/as_run/reconcile.h"
#include "core/store/station_file.h"
#include "tests/support/scratch.h"

#include <benchmark/benchmark.h>

using namespace hourblock;
using namespace std::chrono_literals;

namespace {

constexpr int kMonth = 31;

/// Five weeks planned from a library of so many songs and 40 orders.
Station plannedStation(int songs) {
    Station station;
    for (int index = 0; index < songs; ++index) {
        addToLibrary(station, {.title = QString("Café song number %1").arg(index),
                               .duration = Duration(150'000 + index * 7919LL % 150'000),
                               .artist = QString("Artist %1").arg(index % 900)});
    }
    QList<Order> orders;
    for (int index = 0; index < 40; ++index) {
        addToLibrary(station, {.title = "Spring offer",
                               .kind = Kind::Commercial,
                               .duration = 15s * (1 + index % 3),
                               .advertiser = QString("Shop %1").arg(index),
                               .cart = QString::number(5000 + index)});
        orders.append({.id = QString::number(index),
                       .spots = {{station.library.last()}},
                       .plays = 210,
                       .booking = {.from = QDate(2027, 3, 1), .to = QDate(2027, 4, 4)}});
    }
    Schedule& log = ensureLog(station);
    log.plan.orders = orders;
    log.settings.zone = "Europe/London";
    log.settings.start = Timeline(log.settings).instantOf({2027, 3, 1}, {0, 0});
    log.rules.maxBreak = 3min;
    log.rules.maxSweep = 15min;
    log.rules.maxAdsPerHour = 12min;
    log.rules.advertiserSeparation = 20min;
    log.rules.artistSeparation = 30min;
    const Instant start = log.settings.start;
    plan::planAhead(station, 35, start, start - 1h);
    return station;
}

/// From a month's as-run table in local time, which lacks one line in a hundred, to its make-goods on disk.
void reconcileMonth(benchmark::State& state) {
    const test::Scratch scratch;
    StationFile file(scratch.path("station.hourblock"), StationFile::IfMissing::Create);
    file.update([&](Station& station) { station = plannedStation(static_cast<int>(state.range(0))); });
    const Schedule log = file.station().schedules.first();
    const Timeline timeline(log.settings);
    QString table = "start,title,artist,cart\n";
    qsizetype lines = 0;
    qsizetype dropped = 0;
    for (const Airing& airing : runningOrder(log, 0, kMonth * 24)) {
        if (++lines % 100 == 50) {
            ++dropped;
            continue;
        }
        table += QStringList{timeline.local(airing.start + 9s).toString(u"yyyy-MM-dd HH:mm:ss"),
                             airing.cut->title, airing.cut->artist, airing.cut->cart}
                     .join(u',') +
                 u'\n';
    }
    const QString path = scratch.write("aired.csv", table.toUtf8());
    const Instant now = timeline.blockStart(kMonth * 24);
    for ([[maybe_unused]] const auto iteration : state) {
        const report::Logged logged = readAsRun(path);
        file.update([&](Station& station) {
            const Station before = station;
            report::reconcile(station.schedules.first(), station.library, {logged}, now);
            plan::mend(station, now);
        });
    }
    state.counters["lines"] = static_cast<double>(lines);
    if (file.station().schedules.first().missed.size() != dropped) {
        state.SkipWithError("Not exactly the dropped entries were missed");
    }
}

} // namespace

BENCHMARK(reconcileMonth)
    ->Name("ReconcileMonth")
    ->Arg(3000)
    ->Arg(150'000)
    ->Iterations(1)
    ->Unit(benchmark::kMillisecond);
