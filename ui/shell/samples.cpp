#include "ui/shell/samples.h"

#include "core/broadcast/plan.h"
#include "core/formats/read/reading.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "ui/document/document.h"

#include <QFile>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

QList<Cut> sampleCuts(const QString& name) {
    QFile file(":/samples/" + name + ".csv");
    file.open(QIODevice::ReadOnly);
    return readBytes(file.readAll(), file.fileName()).cuts;
}

QList<Cut> distinctByTitle(QList<Cut> cuts) {
    std::ranges::stable_sort(cuts, {}, &Cut::title);
    cuts.erase(std::ranges::unique(cuts).begin(), cuts.end());
    return cuts;
}

/// Samples never mix with a library of the user's own, from which real days are planned.
void offerLibrary(Station& station, const QList<Cut>& cuts) {
    if (station.library.isEmpty() || station.library == distinctByTitle(sampleCuts("day"))) {
        station.library = cuts;
    }
}

} // namespace

void addSampleDay(Document& document, QWidget* /*parent*/) {
    constexpr int kAlreadyArrived = 52;
    document.edit(Text::tr("add the sample day"), [](Station& station, const Progress&) {
        const QList<Cut> cuts = sampleCuts("day");
        if (isBlank(station)) {
            station.schedules.clear();
        }
        Schedule schedule = newSchedule(unusedScheduleName(station, Text::tr("Sample day")));
        streamAll(schedule, cuts.mid(0, kAlreadyArrived), currentInstant());
        schedule.waiting = cuts.mid(kAlreadyArrived);
        station.schedules.append(schedule);
        offerLibrary(station, distinctByTitle(cuts));
    });
}

void addSampleStation(Document& document, QWidget* /*parent*/) {
    document.edit(Text::tr("add the sample station"), [](Station& station, const Progress& progress) {
        const QList<Cut> library =
            sampleCuts("station/programmes") + sampleCuts("station/orders") + sampleCuts("station/filler");
        if (isBlank(station)) {
            station.schedules.clear();
        }
        Schedule schedule = newSchedule(unusedScheduleName(station, Text::tr("Sample station")));
        schedule.rules = {.maxSweep = 15min,
                          .maxBreak = 3min,
                          .maxAdsPerHour = 12min,
                          .advertiserSeparation = 20min,
                          .artistSeparation = 60min,
                          .titleSeparation = 6h,
                          .breaksApart = true,
                          .categoriesApart = true,
                          .runOn = true,
                          .fixedEvents = sampleCuts("station/fixed")};
        // Room for a late spot in each hour, so that there is something to try.
        planPeriod(schedule, {.library = library, .orders = ordersAmong(library), .reserve = 30s},
                   currentInstant(), progress);
        station.schedules.append(schedule);
        offerLibrary(station, library);
    });
}

} // namespace hourblock
