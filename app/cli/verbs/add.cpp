#include "app/cli/console.h"
#include "app/cli/input_options.h"
#include "app/cli/live_input.h"
#include "app/cli/schedule_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/formats/read/merge/order_merge.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/plan/late.h"
#include "core/stream/live_scheduler.h"

#include <QFileInfo>

namespace hourblock::cli {
namespace {

/// Arrivals that are ready together share a transaction, up to this many: enough to spread the cost of
/// syncing the disk, few enough to let the window get its turn.
constexpr qsizetype kBatch = 200;

/// What became of a row.
struct Answer {
    std::optional<int> block; ///< Of its first play.
    QString reason;           ///< Why it, or one of its plays, has no place.
};

/// What became of some rows, in their order.
struct Answers {
    QList<Answer> rows;
    QList<Skipped> skipped;
};

Answer listUnstreamed(Schedule& schedule, const Record& record) {
    return {.reason = schedule.unplaced.emplace_back(unstreamed(record)).reason};
}

Answers streamIn(Schedule& schedule, LiveScheduler& scheduler, const QList<Record>& records, Instant now) {
    QList<Cut> cuts;
    for (const Record& record : records) {
        if (!record.isFixedEvent() && !record.terms->zeroPlays) {
            cuts.append(record);
        }
    }
    qsizetype nextUnplaced = schedule.unplaced.size();
    const std::vector<std::optional<Place>> places = scheduler.arrive(schedule, std::as_const(cuts), now);
    auto next = places.begin();
    Answers answers;
    for (const Record& record : records) {
        if (record.isFixedEvent()) {
            answers.rows.append(listUnstreamed(schedule, record));
        } else if (record.terms->zeroPlays) {
            answers.rows.append(Answer{.reason = Text::tr("it is ordered for 0 plays")});
        } else if (const std::optional<Place> place = *next++) {
            answers.rows.append(Answer{.block = place->block});
        } else {
            answers.rows.append(Answer{.reason = schedule.unplaced.value(nextUnplaced++).reason});
        }
    }
    return answers;
}

/// Every row is a late order: of its plays, or else of one.
Answers orderIn(Station& station, int index, const QList<Record>& records, Instant now, plan::Hint& hint) {
    const OrderMerge merge = mergeLateOrders(station, index, records, now);
    Answers answers{.rows = QList<Answer>(records.size()), .skipped = merge.skipped};
    QList<Order> orders;
    QList<qsizetype> rows;
    for (qsizetype row = 0; row < records.size(); ++row) {
        if (records[row].isFixedEvent()) {
            answers.rows[row] = listUnstreamed(station.schedules[index], records[row]);
        } else if (records[row].isOrder() && merge.ids[row].isEmpty()) {
            answers.rows[row].reason = merge.refusals[row];
        } else {
            rows << row;
            orders << (records[row].isOrder()
                           ? *findOrder(station.schedules.at(index).plan.orders, merge.ids[row])
                           : plan::lateOrder(records[row]));
        }
    }
    const std::vector<plan::LateResult> arrivals = plan::sendIn(station, index, orders, now, {}, &hint);
    for (qsizetype order = 0; order < orders.size(); ++order) {
        const auto& [id, plays, reason] = arrivals.at(order);
        answers.rows[rows[order]] = {plays.empty() ? std::nullopt : std::optional(plays.front().place.block),
                                     reason};
    }
    return answers;
}

/// Feeds one schedule of a station.
class Adder {
public:
    /// A missing station is made only once there are rows for it.
    explicit Adder(const Call& call) : m_call(call), m_settings(scheduleSettings(call)) {
        if (const QString path = call.arguments().first(); QFileInfo(path).size() > 0) {
            m_file.emplace(path);
        }
    }

    /// Rows may name the log's dayparts, and take back its orders.
    ReadOptions options() const {
        const Schedule* log = m_file ? logOf(m_file->station()) : nullptr;
        ReadOptions chosen = readOptions(m_call, log != nullptr ? log->rules.dayparts : QList<Daypart>());
        chosen.keepsZeroPlays = log != nullptr;
        return chosen;
    }

    void add(const Reading& reading) {
        if (!m_name) {
            m_settings.blockLength = blockLengthFor(m_call, reading);
            m_name = open();
        }
        // The rows of one order must stay together.
        const bool named = std::ranges::any_of(
            reading.cuts, [](const Record& record) { return !record.terms->order.isEmpty(); });
        const qsizetype batch = named ? reading.cuts.size() : kBatch;
        QList<Skipped> skipped = reading.skipped;
        for (qsizetype first = 0; first < reading.cuts.size() || !skipped.isEmpty(); first += batch) {
            addBatch(*m_name, reading.cuts.mid(first, batch), std::exchange(skipped, {}));
        }
    }

private:
    /// Returns the schedule's name.
    QString open() {
        const QString path = m_call.arguments().first();
        const bool existed = QFileInfo::exists(path);
        if (!m_file) {
            m_file.emplace(path, StationFile::IfMissing::Create);
        }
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
        const Schedule schedule = chosenSchedule(m_call, *m_file);
        requireSameSettings(schedule.settings, schedule.name);
        return schedule.name;
    }

    void requireSameSettings(const ScheduleSettings& stored, const QString& name) const {
        for (const auto& [option, same] : {std::pair("algorithm", stored.algorithm == m_settings.algorithm),
                                           std::pair("seed", stored.seed == m_settings.seed),
                                           std::pair("block", stored.blockLength == m_settings.blockLength),
                                           std::pair("start", stored.start == m_settings.start),
                                           std::pair("zone", stored.zone == m_settings.zone)}) {
            if (m_call.has(option) && !same) {
                throw UsageError(
                    Text::tr("--%1 differs from what the schedule “%2” has; it sets up a new station only")
                        .arg(QString(option), name));
            }
        }
    }

    void addBatch(const QString& name, const QList<Record>& records, const QList<Skipped>& skipped) {
        Answers answers;
        ScheduleSettings settings;
        m_file->update(
            [&](Station& station) {
                const int index = indexOfSchedule(station, name);
                if (index < 0) {
                    throw Error(Text::tr("%1: the schedule “%2” was renamed or deleted meanwhile")
                                    .arg(m_file->path(), name));
                }
                settings = station.schedules.at(index).settings;
                const Instant now = chosenNow(m_call, Timeline(settings));
                answers = station.schedules.at(index).planned()
                              ? orderIn(station, index, records, now, m_hint)
                              : streamIn(station.schedules[index], m_scheduler, records, now);
                if (m_call.has("strict")) {
                    reportSkipped(m_call, answers.skipped); // Throws before anything is saved.
                }
                station.schedules[index].skipped += skipped + answers.skipped;
            },
            mendingAfterMerge(m_call));
        reportSkipped(m_call, answers.skipped);
        answer(records, answers.rows, Timeline(settings));
    }

    static void answer(const QList<Record>& records, const QList<Answer>& answers, const Timeline& timeline) {
        QString lines;
        for (qsizetype row = 0; row < records.size(); ++row) {
            const Cut& cut = records[row];
            const auto& [block, reason] = answers[row];
            QStringList fields{block ? timeline.iso(timeline.blockStart(*block)) : "unplaced",
                               kindName(cut.kind), formatDuration(cut.duration), oneLine(cut.title)};
            if (!block) {
                fields << oneLine(reason);
            } else if (!reason.isEmpty()) {
                tell(Text::tr("Some plays of “%1” are not placed: %2.").arg(cut.title, reason));
            }
            lines += fields.join(u'\t') + u'\n';
        }
        print(lines.toUtf8());
    }

    const Call& m_call;
    ScheduleSettings m_settings;
    std::optional<StationFile> m_file;
    std::optional<QString> m_name; ///< Of the schedule, once it is chosen.
    LiveScheduler m_scheduler;
    plan::Hint m_hint;
};

int add(const Call& call) {
    Adder adder(call);
    if (const QString input = call.arguments().at(1); input != u"-") {
        adder.add(readAloud(call, input, adder.options()));
        return 0;
    }
    followStandardInput(adder.options(), [&](const Reading& fresh) {
        reportSkipped(call, fresh.skipped);
        adder.add(fresh);
    });
    return 0;
}

} // namespace

Verb addVerb() {
    return {.name = "add",
            .arguments = "STATION INPUT",
            .fewestArguments = 2,
            .mostArguments = 2,
            .summary = Text::tr(
                "Send more cuts into the log or a stored schedule, even while the window has it open."),
            .details = Text::tr(
                "Prints a line for each arrival once it is on disk: its block's start (or “unplaced”), "
                "kind, duration and title, apart by tabs. Rows on standard input are placed as they "
                "come. In the log or a plan each row is a late order: it brings all its plays, and its line "
                "names the block of the first. A missing station is made, with the settings given here."),
            .examples = {"add station.hourblock late-spots.csv"},
            .options = stationOptions() + nowOptions() + inputOptions() + scheduleOptions(),
            .run = add};
}

} // namespace hourblock::cli
