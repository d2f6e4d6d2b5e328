#include "core/plan/plan.h"

#include "app/cli/console.h"
#include "app/cli/input_options.h"
#include "app/cli/output_options.h"
#include "app/cli/rule_options.h"
#include "app/cli/schedule_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/check/checker.h"
#include "core/formats/read/merge/file_news.h"
#include "core/formats/read/merge/follow_files.h"
#include "core/formats/read/merge/library_merge.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/text.h"
#include "core/plan/changes.h"
#include "core/plan/mend.h"
#include "core/rules/conflicts.h"

#include <QFileInfo>

namespace hourblock::cli {
namespace {

/// Tells the checker's findings for the blocks, with the dead air of them all as one.
void reportPlanFindings(const Schedule& schedule, plan::Span span, Instant now) {
    constexpr qsizetype kMostTold = 20;
    const Duration length = schedule.settings.blockLength;
    QStringList messages;
    qsizetype shortBlocks = 0;
    Duration mostDeadAir{};
    for (const Finding& finding :
         check(schedule, {.now = now, .firstBlock = span.first, .endBlock = span.end})) {
        if (finding.code == u"dead-air") {
            const Duration dead = length - schedule.blocks[finding.block].used();
            shortBlocks += dead >= std::chrono::seconds(1) ? 1 : 0;
            mostDeadAir = std::max(mostDeadAir, dead);
        } else if (finding.severity != Finding::Severity::Note && finding.code != u"log-ends") {
            messages << finding.message;
        }
    }
    for (const QString& message : messages.mid(0, kMostTold)) {
        tell(message);
    }
    if (messages.size() > kMostTold) {
        tell(Text::tr("%1 more; check lists every one.").arg(messages.size() - kMostTold));
    }
    if (shortBlocks > 0) {
        tell(Text::tr("Dead air in %1, at most %2 in one. More programmes or filler, of varied lengths, "
                      "would close it.")
                 .arg(countedBlocks(shortBlocks, length), formatDuration(mostDeadAir)));
    }
}

void warnOfDatesOutside(const Schedule& schedule) {
    const Timeline timeline(schedule.settings);
    const QDate first = timeline.wall(schedule.settings.start).date;
    const QDate last = timeline.wall(timeline.blockStart(plannedCount(schedule)) - Duration(1)).date;
    QStringList titles;
    for (const Order& order : schedule.plan.orders) {
        const Booking& booking = order.booking;
        if (order.per == Per::Flight && ((booking.from.isValid() && booking.from < first) ||
                                         (booking.to.isValid() && booking.to > last))) {
            titles << u'“' + order.firstSpot().title + u'”';
        }
    }
    if (!titles.isEmpty()) {
        constexpr qsizetype kMostNamed = 5;
        tell(Text::tr("Warning: the dates of %1 reach outside this plan's period, %2 to %3, and yet all "
                      "their plays count "
                      "in it: %4. To spread an order over its whole flight, use import and “plan STATION”.")
                 .arg(counted(titles.size(), Text::tr("%1 order"), Text::tr("%1 orders")),
                      first.toString(Qt::ISODate), last.toString(Qt::ISODate),
                      titles.mid(0, kMostNamed).join(u", ") + (titles.size() > kMostNamed ? ", …" : "")));
    }
}

/// Plans from the records alone, under the ids that they have in the station's library.
Schedule planFromRecords(Station& station, Schedule schedule, QList<Record> records, int days,
                         const QString& replaced) {
    for (Record& record : records) {
        if (record.isOrder() && !record.hasPlays() && record.terms->order.isEmpty()) {
            record.terms.edit().plays = 1;
        }
    }
    mergeIntoLibrary(station, records);
    schedule.plan.orders = ordersAmong(records, &schedule.skipped);
    schedule.rules.fixedEvents = fixedEventsAmong(records);
    QList<Cut> library;
    for (const Record& record : std::as_const(records)) {
        library << *findCut(station.library, record.id);
    }
    std::ranges::sort(library, {}, &Cut::id);
    library.erase(std::ranges::unique(library, {}, &Cut::id).begin(), library.end());
    QList<Schedule> others = station.schedules;
    others.removeIf([&](const Schedule& other) { return other.name == replaced; });
    plan::planOnce(schedule, library, days, others);
    return schedule;
}

int planOneOff(const Call& call, int days) {
    if (!call.has("programmes")) {
        throw UsageError(Text::tr("it needs --programmes, or a STATION"));
    }
    Schedule wanted{.name = call.has("schedule") ? call.value("schedule") : Text::tr("Plan"),
                    .settings = scheduleSettings(call),
                    .rules = planningRules()};
    applyRuleOptions(call, wanted.rules);
    Reading reading = readInputs(call, call.values("programmes"), Kind::Programme);
    reading.append(readInputs(call, call.values("commercials"), Kind::Commercial));
    wanted.skipped += reading.skipped;
    reading.cuts = chosenFixedEvents(call, wanted.skipped) + reading.cuts;
    reading.cuts += chosenFiller(call, wanted.skipped);

    Schedule schedule;
    // A station is made only for a plan that works.
    if (!call.has("save") || !QFileInfo::exists(call.value("save"))) {
        Station scratch;
        schedule = planFromRecords(scratch, wanted, reading.cuts, days, {});
    }
    if (call.has("save")) {
        StationFile file = stationToSaveIn(call);
        file.update(
            [&](Station& station) {
                schedule = planFromRecords(station, wanted, reading.cuts, days, call.value("schedule"));
                plan::mend(station, chosenNow(call, Timeline(wanted.settings)));
                putSchedule(call, station, schedule);
            },
            mendingAfterMerge(call));
    }
    reportPlanFindings(schedule, {0, plannedCount(schedule)}, {});
    if (call.has("save")) {
        warnOfDatesOutside(schedule);
        tell(Text::tr("Saved as “%1” in %2.").arg(schedule.name, call.value("save")));
    }
    writeSchedule(call, schedule);
    return 0;
}

/// --zone and --block set up a log that has no hours yet.
void applyLogOptions(const Call& call, Schedule& log) {
    ScheduleSettings& settings = log.settings;
    const ScheduleSettings before = settings;
    settings.zone = call.parsed("zone", parseZone).value_or(settings.zone);
    settings.blockLength = call.parsed("block", parseBlockLength).value_or(settings.blockLength);
    if (!log.blocks.isEmpty() && settings != before) {
        throw UsageError(
            settings.zone != before.zone
                ? Text::tr("--zone differs from the log's, %1; import changes it").arg(before.zone)
                : Text::tr("--block differs from the log's, %1, which has hours already")
                      .arg(formatDuration(before.blockLength)));
    }
    settings.seed = call.number("seed", 0, std::numeric_limits<qint64>::max()).value_or(settings.seed);
}

int planLog(const Call& call, int days) {
    QStringList forOneOff{"programmes", "commercials", "save", "schedule"};
    for (const QCommandLineOption& option : ruleOptions()) {
        forOneOff += option.names();
    }
    for (const QString& option : std::as_const(forOneOff)) {
        if (call.has(option)) {
            throw UsageError(
                Text::tr(
                    "--%1 is for a one-off plan; a station gets its cuts, orders and rules through import")
                    .arg(option));
        }
    }
    StationFile file(call.arguments().first());
    backUpBeforeEdit(file);
    Station before;
    QStringList warnings;
    plan::Span span;
    Instant now;
    file.update(
        [&](Station& station) {
            before = station;
            warnings = followFiles(station, toldProgress(Text::tr("Reading files")));
            Schedule& log = ensureLog(station);
            applyLogOptions(call, log);
            const Timeline timeline(log.settings);
            now = chosenNow(call, timeline);
            span = plan::planAhead(
                station, days,
                call.parsed("start", [&](const QString& text) { return parseStart(text, timeline); }), now);
        },
        mendingAfterMerge(call));
    const Schedule& log = *logOf(file.station());
    const Timeline timeline(log.settings);
    if (const QString renamed = renamedForLog(before, file.station()); !renamed.isEmpty()) {
        tell(renamed);
    }
    tellWarnings(warnings + fileNewsBetween(before.library, file.station().library).warnings);
    reportPlanFindings(log, span, now);
    const int added = plan::changesBetween(logOf(before) != nullptr ? *logOf(before) : Schedule(), log).added;
    const QString until = timeline.blockName(plannedCount(log));
    const QString summary =
        added == 0
            ? Text::tr("Those days are planned already. The log runs until %1.").arg(until)
            : Text::tr("%1 planned from %2. The log runs until %3.")
                  .arg(countedBlocks(added, log.settings.blockLength), timeline.blockName(span.first), until);
    if (call.has("format") || call.has("output")) {
        tell(summary);
        writeSchedule(call, log);
    } else {
        print(summary.toUtf8() + '\n');
    }
    return 0;
}

int planDays(const Call& call) {
    if (!call.has("days")) {
        throw UsageError(Text::tr("it needs --days"));
    }
    checkOutputOptions(call);
    const int days = static_cast<int>(call.number("days", 1, plan::kMostDays).value_or(1));
    return call.arguments().isEmpty() ? planOneOff(call, days) : planLog(call, days);
}

} // namespace

Verb planVerb() {
    Options settings = scheduleOptions();
    settings.removeIf([](const QCommandLineOption& option) { return option.names().contains("algorithm"); });
    Options reading = inputOptions();
    reading.removeIf([](const QCommandLineOption& option) {
        return option.names().contains("kind") || option.names().contains("series");
    });
    return {
        .name = "plan",
        .arguments = "[STATION]",
        .fewestArguments = 0,
        .mostArguments = 1,
        .summary = Text::tr("Plan the next days of a station's log, or a one-off from files."),
        .details = Text::tr(
            "With a STATION it goes on from the log's end, or from --start, and leaves the hours that are "
            "planned already. A new log starts tomorrow at 00:00. Rotation, separations and each order's "
            "plays "
            "go on from the days before.\n"
            "With --programmes it makes a one-off plan under the default clock, in which each order airs all "
            "its "
            "plays. Either way each block ends on time, breaks never touch, and two spots of one category "
            "never "
            "share a break. What cannot be placed is listed with the reason."),
        .examples =
            {"plan station.hourblock --days 7",
             "plan --programmes songs.csv --commercials orders.csv --fixed news.csv --filler idents.csv "
             "--days 7 --max-ads 12:00 --max-break 3:00 --max-sweep 15:00 --separate advertiser=20:00"},
        .options =
            Options{{"days", Text::tr("How many local days to plan. Required."), "N"},
                    {"programmes", Text::tr("For a one-off: the songs and shows that rotate."), "INPUT"},
                    {"commercials",
                     Text::tr("For a one-off: the orders, with the columns plays, from, to, days and hours."),
                     "INPUT"}} +
            ruleOptions() + settings + nowOptions() + reading + outputOptions() + saveOptions(),
        .run = planDays};
}

} // namespace hourblock::cli
