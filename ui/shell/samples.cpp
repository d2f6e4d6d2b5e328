#include "ui/shell/samples.h"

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
void planSampleWeek(Station& station, const Progress& progress) {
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
    rules.artistSeparation = 45min;
    rules.titleSeparation = 3h;
    QList<Record> library = sampleRecords("station/programmes") + sampleRecords("station/filler") +
                            sampleRecords("station/fixed");
    mergeIntoLibrary(station, library);
    mergeFixedEvents(station, library);
    mergeOrders(station, sampleRecords("station/orders"));
    planSampleWeek(station, progress);
}

} // namespace

void openSample(Document& document, Sample sample) {
    const QString name = sample == Sample::Day ? Text::tr("Sample Day") : Text::tr("Sample Radio");
    QDir().mkpath(samplesFolder());
    // Never over an earlier one, in which someone may have worked.
    QString path = samplesFolder() + u'/' + name + ".hourblock";
    for (int number = 2; QFileInfo::exists(path); ++number) {
        path = samplesFolder() + u'/' + name + u' ' + QString::number(number) + ".hourblock";
    }
    document.create(path, sample == Sample::Day ? makeSampleDay : makeSampleRadio);
}

bool isSample(const QString& path) {
    return !path.isEmpty() && QFileInfo(path).dir() == QDir(samplesFolder());
}

} // namespace hourblock
