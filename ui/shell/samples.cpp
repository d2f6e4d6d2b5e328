#include "ui/shell/samples.h"

#include "core/formats/read/merge/clock_merge.h"
#include "core/formats/read/merge/order_merge.h"
#include "core/formats/read/reading.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/plan/plan.h"
#include "ui/document/document.h"

#include <QDir>
#include <QStandardPaths>

namespace hourblock {
namespace {

QString samplesFolder() {
    return QStandardPaths::writableLocation(QStandardPaths::GenericDataLocation) + "/hourblock/samples";
}

QByteArray sampleTable(const QString& name) {
    QFile file(":/samples/" + name + ".csv");
    file.open(QIODevice::ReadOnly);
    return file.readAll();
}

QList<Record> sampleRecords(const QString& name) {
    return readBytes(sampleTable(name), name + ".csv").cuts;
}

void makeSampleDay(Station& station, const Progress& /*progress*/) {
    constexpr int kAlreadyArrived = 52;
    QList<Cut> cuts = cutsOf(sampleRecords("day"));
    Schedule schedule = newSchedule(Text::tr("Sample day"));
    streamAll(schedule, cuts.mid(0, kAlreadyArrived), present());
    schedule.waiting = cuts.mid(kAlreadyArrived);
    station.schedules = {schedule};
    std::ranges::stable_sort(cuts, {}, &Cut::title);
    cuts.erase(std::ranges::unique(cuts).begin(), cuts.end());
    for (const Cut& cut : std::as_const(cuts)) {
        addToLibrary(station, cut);
    }
}

/// From midnight last, so that some hours have aired and one is on air.
void planSampleWeek(Station& station, const QString& folder, const Progress& progress) {
    mergeClocks(station, readClockBytes(sampleTable(folder + "/clocks"), "clocks.csv"));
    replaceGrid(station, readGridBytes(sampleTable(folder + "/grid"), "grid.csv"));
    mergeOrders(station, sampleRecords(folder + "/standing-orders"), present());
    const Timeline timeline(ensureLog(station).settings);
    const Instant midnight = timeline.instantOf(timeline.wall(present()).date, {0, 0});
    plan::planAhead(station, 7, midnight, midnight, progress);
}

void makeSampleRadio(Station& station, const Progress& progress) {
    using namespace std::chrono_literals;
    Rules& rules = ensureLog(station).rules;
    rules.maxSweep = 15min;
    rules.maxBreak = 3min;
    rules.maxAdsPerHour = 12min;
    rules.advertiserSeparation = 20min;
    rules.artistSeparation = 30min;
    rules.titleSeparation = 2h;
    QList<Record> library = sampleRecords("station/programmes") + sampleRecords("station/filler") +
                            sampleRecords("station/fixed");
    mergeIntoLibrary(station, library);
    mergeFixedEvents(station, library);
    planSampleWeek(station, "station", progress);
}

void makeSampleTv(Station& station, const Progress& progress) {
    using namespace std::chrono_literals;
    Rules& rules = ensureLog(station).rules;
    rules.maxBreak = 4min;
    rules.maxAdsPerHour = 12min;
    rules.advertiserSeparation = 20min;
    QList<Record> library = sampleRecords("tv/library");
    mergeIntoLibrary(station, library);
    planSampleWeek(station, "tv", progress);
}

} // namespace

Station sampleStation(Sample sample, const Progress& progress) {
    Station station;
    std::array{makeSampleDay, makeSampleRadio, makeSampleTv}.at(static_cast<std::size_t>(sample))(station,
                                                                                                  progress);
    return station;
}

void openSample(Document& document, Sample sample) {
    const QString name =
        QStringList{Text::tr("Sample Day"), Text::tr("Sample Radio"), Text::tr("Sample TV")}.at(
            static_cast<int>(sample));
    QDir().mkpath(samplesFolder());
    // Never over an earlier one, in which someone may have worked.
    QString path = samplesFolder() + u'/' + name + ".hourblock";
    for (int number = 2; QFileInfo::exists(path); ++number) {
        path = samplesFolder() + u'/' + name + u' ' + QString::number(number) + ".hourblock";
    }
    document.create(path, [sample](Station& station, const Progress& progress) {
        station = sampleStation(sample, progress);
    });
}

bool isSample(const QString& path) {
    return !path.isEmpty() && QFileInfo(path).dir() == QDir(samplesFolder());
}

} // namespace hourblock
