#include "ui/shell/sample_day.h"

#include "core/broadcast/clock.h"
#include "core/broadcast/station.h"
#include "core/broadcast/text.h"
#include "core/formats/read/reading.h"
#include "ui/document/document.h"

#include <QFile>

namespace hourblock {
namespace {

QList<Cut> sampleCuts() {
    QFile file(":/samples/day.csv");
    file.open(QIODevice::ReadOnly);
    return readBytes(file.readAll(), file.fileName()).cuts;
}

QList<Cut> distinctByTitle(QList<Cut> cuts) {
    std::ranges::stable_sort(cuts, {}, &Cut::title);
    cuts.erase(std::ranges::unique(cuts).begin(), cuts.end());
    return cuts;
}

} // namespace

void addSampleDay(Document& document, QWidget* /*parent*/) {
    constexpr int kAlreadyArrived = 52;
    document.edit(Text::tr("add the sample day"), [](Station& station, const Progress&) {
        const QList<Cut> cuts = sampleCuts();
        if (isBlank(station)) {
            station.schedules.clear();
        }
        Schedule schedule = newSchedule(unusedScheduleName(station, Text::tr("Sample day")));
        streamAll(schedule, cuts.mid(0, kAlreadyArrived), currentInstant());
        schedule.waiting = cuts.mid(kAlreadyArrived);
        station.schedules.append(schedule);
        if (station.library.isEmpty()) {
            station.library = distinctByTitle(cuts);
        }
    });
}

} // namespace hourblock
