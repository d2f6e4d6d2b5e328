#include "core/report/as_run/reconcile.h"

#include "app/cli/console.h"
#include "app/cli/input_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/formats/read/as_run/as_run_reading.h"
#include "core/formats/read/merge/file_news.h"
#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/typed_settings.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"
#include "core/plan/changes.h"
#include "core/plan/mend.h"
#include "core/report/as_run/words.h"

namespace hourblock::cli {
namespace {

report::ReconcileOptions reconcileOptions(const Call& call) {
    const auto parseDay = [](const QString& text) { return read::readLocalTime(text, std::nullopt).date; };
    if (call.has("date") && call.arguments().size() > 2) {
        throw UsageError(Text::tr("--date is the day of one as-run log, so it takes one file"));
    }
    return {.zone = call.parsed("zone", parseZone).value_or(QString()),
            .day = call.parsed("date", parseDay).value_or(QDate())};
}

/// The spots that are newly missed, and what was done about them.
QStringList missedSpotsInWords(const Schedule& before, const Schedule& after) {
    constexpr qsizetype kMostListed = 50;
    const Timeline timeline(after.settings);
    QStringList lines;
    for (const report::Outcome& outcome : report::newlyMissedSpots(before, after)) {
        lines << Text::tr("Missed: %1, %2")
                     .arg(report::timeInWords(outcome, timeline), report::cutInWords(*outcome.cut));
    }
    if (const qsizetype more = lines.size() - kMostListed; more > 0) {
        lines = lines.first(kMostListed) << Text::tr("Missed: %1 more.").arg(more);
    }
    if (const plan::Changes changes = plan::changesBetween(before, after); !changes.isEmpty()) {
        lines << Text::tr("%1: %2").arg(after.name, plan::changesInWords(changes, after));
    }
    return lines + report::notMadeGoodInWords(before, after);
}

int reconcileLogs(const Call& call) {
    const report::ReconcileOptions options = reconcileOptions(call);
    StationFile file(call.arguments().first());
    const QString name = chosenScheduleName(call, file);
    QList<report::Logged> logs;
    for (const QString& path : call.arguments().mid(1)) {
        reportSkipped(call, logs.emplace_back(readAsRun(path, readOptions(call))).skipped);
    }
    QStringList lines;
    QStringList warnings;
    const auto takeIn = [&](Station& station) {
        const Station before = station;
        const int index = indexOfSchedule(station, name);
        if (index < 0) {
            throw Error(
                Text::tr("%1: the schedule “%2” was renamed or deleted meanwhile").arg(file.path(), name));
        }
        const Instant now = chosenNow(call, Timeline(before.schedules[index].settings));
        const QList<report::Reconciled> results =
            report::reconcile(station.schedules[index], station.library, logs, now, options);
        // An affidavit must know of a spot's file that was replaced.
        warnings = followFiles(station, toldProgress(Text::tr("Reading files")));
        warnings += fileNewsBetween(before.library, station.library).warnings;
        plan::mend(station, now);
        const Schedule& after = station.schedules.at(index);
        lines.clear();
        for (const report::Reconciled& result : results) {
            lines << report::reconciledInWords(result, after);
        }
        lines += missedSpotsInWords(before.schedules[index], after);
    };
    if (call.has("dry-run")) {
        Station copy = file.station();
        takeIn(copy);
        lines << Text::tr("This was a dry run: nothing was saved.");
    } else {
        backUpBeforeEdit(file);
        file.update(takeIn, mendingAfterMerge(call));
    }
    tellWarnings(warnings);
    for (const QString& line : std::as_const(lines)) {
        print(oneLine(line).toUtf8() + '\n');
    }
    return 0;
}

} // namespace

Verb reconcileVerb() {
    const Options own{
        {"date",
         Text::tr("The first day of a log that has only times. The default is the date in its heading "
                  "or name, or else the day that it fits clearly best."),
         "DATE"},
        {"zone", Text::tr("The time zone of times that name none. The default is the schedule's."), "ZONE"},
        {"dry-run", Text::tr("Say what would change, and save nothing.")}};
    Options reading = inputOptions();
    reading.removeIf([](const QCommandLineOption& option) {
        return !QStringList{"strict", "encoding", "delimiter", "date-order", "unit"}.contains(
            option.names().last());
    });
    return {
        .name = "reconcile",
        .arguments = "STATION AS_RUN...",
        .fewestArguments = 2,
        .mostArguments = Verb::kAnyNumber,
        .summary = Text::tr("Match what really aired to the log, and make missed spots good."),
        .details = Text::tr(
            "Reads a table with start and one of cart, file and title, or the as-run log of Rivendell, "
            "Icecast, "
            "ffplayout, LibreTime, AzuraCast or Spinitron. Only the time that a file covers is judged, and "
            "reading one twice changes nothing. A missed spot is placed again within its order's dates and "
            "hours, or listed."),
        .examples = {"reconcile station.hourblock as-run/2027-03-01.csv"},
        .options = own + stationOptions() + nowOptions() + reading,
        .run = reconcileLogs};
}

} // namespace hourblock::cli
