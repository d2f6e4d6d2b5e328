#include "app/cli/console.h"
#include "app/cli/input_options.h"
#include "app/cli/live_input.h"
#include "app/cli/schedule_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/stream/live_scheduler.h"

#include <QFileInfo>

namespace hourblock::cli {
namespace {

/// Arrivals that are ready together share a transaction, up to this many: enough to spread the cost of
/// syncing the disk, few enough to let the window get its turn.
constexpr qsizetype kBatch = 200;

/// Feeds one schedule of a station, which is opened when the first cuts have been read.
class Adder {
public:
    explicit Adder(const Call& call) : m_call(call), m_settings(scheduleSettings(call)) {}

    void add(const Reading& reading) {
        if (!m_file) {
            m_settings.blockLength = blockLengthFor(m_call, reading);
            open();
        }
        QList<Skipped> skipped = reading.skipped;
        const QList<Cut> all = cutsOf(reading.cuts);
        const std::span<const Cut> cuts(all);
        for (qsizetype first = 0; first < std::ssize(cuts) || !skipped.isEmpty(); first += kBatch) {
            addBatch(cuts.subspan(first, std::min(kBatch, std::ssize(cuts) - first)),
                     std::exchange(skipped, {}));
        }
    }

private:
    void open() {
        const QString path = m_call.arguments().first();
        const bool existed = QFileInfo::exists(path);
        m_file.emplace(path, StationFile::IfMissing::Create);
        if (!existed) {
            tell(Text::tr("Made the station %1.").arg(path));
        }
        backUpBeforeEdit(*m_file);
        m_file->update([this](Station& station) {
            if (station.schedules.isEmpty()) {
                station.schedules.append(
                    Schedule{.name = scheduleNameFor(m_call, {}), .settings = m_settings});
            }
        });
        m_name = chosenScheduleName(m_call, *m_file);
        requireSameSettings(
            m_file->station().schedules.at(indexOfSchedule(m_file->station(), m_name)).settings);
    }

    void requireSameSettings(const ScheduleSettings& stored) const {
        for (const auto& [option, same] : {std::pair("algorithm", stored.algorithm == m_settings.algorithm),
                                           std::pair("seed", stored.seed == m_settings.seed),
                                           std::pair("block", stored.blockLength == m_settings.blockLength),
                                           std::pair("start", stored.start == m_settings.start),
                                           std::pair("zone", stored.zone == m_settings.zone)}) {
            if (m_call.has(option) && !same) {
                throw UsageError(
                    Text::tr("--%1 differs from what the schedule “%2” has; it sets up a new station only")
                        .arg(QString(option), m_name));
            }
        }
    }

    void addBatch(std::span<const Cut> cuts, const QList<Skipped>& skipped) {
        QString lines;
        m_file->update([&](Station& station) {
            const int index = indexOfSchedule(station, m_name);
            if (index < 0) {
                throw Error(Text::tr("%1: the schedule “%2” was renamed or deleted meanwhile")
                                .arg(m_file->path(), m_name));
            }
            Schedule& schedule = station.schedules[index];
            schedule.skipped += skipped;
            qsizetype nextUnplaced = schedule.unplaced.size();
            const auto places = m_scheduler.arrive(schedule, cuts, currentInstant());
            const Timeline timeline(schedule.settings);
            for (std::size_t cut = 0; cut < cuts.size(); ++cut) {
                const QString where =
                    places[cut] ? timeline.iso(timeline.blockStart(places[cut]->block)) : "unplaced";
                QStringList fields{where, kindName(cuts[cut].kind), formatDuration(cuts[cut].duration),
                                   oneLine(cuts[cut].title)};
                if (!places[cut]) {
                    fields << oneLine(schedule.unplaced.value(nextUnplaced++).reason);
                }
                lines += fields.join(u'\t') + u'\n';
            }
        });
        print(lines.toUtf8());
    }

    const Call& m_call;
    ScheduleSettings m_settings;
    std::optional<StationFile> m_file;
    QString m_name;
    LiveScheduler m_scheduler;
};

int add(const Call& call) {
    Adder adder(call);
    if (const QString input = call.arguments().at(1); input != u"-") {
        adder.add(readInputs(call, {input}));
        return 0;
    }
    followStandardInput(readOptions(call), [&](const Reading& fresh) {
        reportSkipped(call, fresh.skipped);
        adder.add(fresh);
    });
    return 0;
}

} // namespace

Verb addVerb() {
    return {
        .name = "add",
        .arguments = "STATION INPUT",
        .fewestArguments = 2,
        .mostArguments = 2,
        .summary = Text::tr("Stream more cuts into a stored schedule, even while the window has it open."),
        .details =
            Text::tr("Prints a line for each arrival once it is on disk: its block's start (or “unplaced”), "
                     "kind, duration and title, apart by tabs. Rows on standard input are placed as they "
                     "come. A missing station is made, with the settings given here."),
        .examples = {"add station.hourblock late-spots.csv"},
        .options = stationOptions() + inputOptions() + scheduleOptions(),
        .run = add};
}

} // namespace hourblock::cli
