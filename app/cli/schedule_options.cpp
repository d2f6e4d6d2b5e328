#include "app/cli/schedule_options.h"

#include "app/cli/console.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/packing/algorithms.h"
#include "core/stream/scheduler.h"

namespace hourblock::cli {
namespace {

QString algorithmNames() {
    QStringList names;
    for (const packing::Algorithm& algorithm : packing::algorithms()) {
        names << toQString(algorithm.name) + (algorithm.defaultParameter > 0 ? ":K" : "");
    }
    return names.join(", ");
}

QString parseAlgorithm(const QString& text) {
    const QString name = text.trimmed().toLower();
    packing::findAlgorithm(name.toStdString());
    return name;
}

} // namespace

Options scheduleOptions() {
    return {
        {"algorithm",
         Text::tr("%1. The default is %2.").arg(algorithmNames(), toQString(packing::defaultAlgorithm())),
         "NAME"},
        {"seed", Text::tr("The seed of every random choice. The default is 1."), "N"},
        {"block", Text::tr("A block's length, such as 30:00 or 41ms. The default is 60:00."), "DURATION"},
        {"start",
         Text::tr("When the first block airs, such as 2027-03-01T06:00. The default is tomorrow at 06:00."),
         "TIME"},
        {"zone", Text::tr("The station's time zone, such as Europe/London. The default is this computer's."),
         "ZONE"}};
}

ScheduleSettings scheduleSettings(const Call& call) {
    ScheduleSettings settings = defaultSettings();
    settings.algorithm = call.parsed("algorithm", parseAlgorithm).value_or(settings.algorithm);
    settings.seed = call.number("seed", 0, std::numeric_limits<qint64>::max()).value_or(settings.seed);
    settings.blockLength = call.parsed("block", parseBlockLength).value_or(settings.blockLength);
    settings.zone = call.parsed("zone", parseZone).value_or(settings.zone);
    const Timeline timeline(settings);
    settings.start =
        call.parsed("start", [&timeline](const QString& text) { return parseStart(text, timeline); })
            .value_or(tomorrowMorning(timeline));
    return settings;
}

Duration blockLengthFor(const Call& call, const Reading& reading) {
    return call.parsed("block", parseBlockLength)
        .value_or(reading.blockLength.value_or(ScheduleSettings().blockLength));
}

Unplaced unstreamed(const Record& fixedEvent) {
    return {static_cast<const Cut&>(fixedEvent),
            Text::tr("a fixed event is not streamed; it belongs in the rules")};
}

void streamRecords(Schedule& schedule, QList<Record> records, Instant now) {
    QList<Unplaced> fixed;
    records.removeIf([&](const Record& record) {
        if (record.isFixedEvent()) {
            fixed.append(unstreamed(record));
        }
        return record.isFixedEvent();
    });
    // Apart, so that the records are freed before the schedule grows.
    QList<Cut> cuts = cutsOf(std::move(records));
    streamAll(schedule, std::move(cuts), now);
    schedule.unplaced += fixed;
}

void reportUnplaced(const QList<Unplaced>& unplaced) {
    constexpr qsizetype kMostTold = 20;
    for (const Unplaced& entry : unplaced.mid(0, kMostTold)) {
        tell(Text::tr("Unplaced: %1: %2").arg(entry.cut.title, entry.reason));
    }
    if (unplaced.size() > kMostTold) {
        tell(Text::tr("Unplaced: %1 more").arg(unplaced.size() - kMostTold));
    }
}

} // namespace hourblock::cli
