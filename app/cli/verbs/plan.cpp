#include "core/broadcast/plan.h"

#include "app/cli/console.h"
#include "app/cli/input_options.h"
#include "app/cli/output_options.h"
#include "app/cli/rule_options.h"
#include "app/cli/schedule_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/check/checker.h"
#include "core/model/text.h"
#include "core/model/timeline.h"

namespace hourblock::cli {
namespace {

/// Tells the checker's findings, with the dead air of all the blocks as one.
void reportFindings(const Schedule& schedule) {
    constexpr qsizetype kMostTold = 20;
    QStringList messages;
    qsizetype shortBlocks = 0;
    for (const Finding& finding : check(schedule)) {
        if (finding.code == u"dead-air") {
            ++shortBlocks;
        } else if (finding.severity != Finding::Severity::Note) {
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
        const Duration length = schedule.settings.blockLength;
        tell(Text::tr("Dead air in %1, at most %2 in one. More programmes or filler, of varied lengths, "
                      "would close it.")
                 .arg(countedBlocks(shortBlocks, length),
                      formatDuration(length - std::ranges::min(schedule.blocks, {}, &Block::used).used())));
    }
}

int plan(const Call& call) {
    for (const char* option : {"programmes", "commercials", "days"}) {
        if (!call.has(option)) {
            throw UsageError(Text::tr("it needs --%1").arg(option));
        }
    }
    checkOutputOptions(call);
    const int days = static_cast<int>(call.number("days", 1, kMostPlannedDays).value_or(1));
    Schedule schedule{.name = call.has("schedule") ? call.value("schedule") : Text::tr("Plan"),
                      .settings = scheduleSettings(call)};
    schedule.rules = chosenRules(call, schedule.skipped);
    Reading reading = readInputs(call, call.values("programmes"), Kind::Programme);
    reading.append(readInputs(call, call.values("commercials"), Kind::Commercial));
    schedule.skipped += reading.skipped;
    const QList<Cut> library = reading.cuts + chosenFiller(call, schedule.skipped);
    schedule.rules.fixedEvents += fixedEventsAmong(library);

    planPeriod(schedule, {.library = library, .orders = ordersAmong(library), .days = days},
               currentInstant());
    reportFindings(schedule);
    saveIfAsked(call, schedule, library);
    writeSchedule(call, schedule);
    return 0;
}

} // namespace

Verb planVerb() {
    Options settings = scheduleOptions();
    settings.removeIf([](const QCommandLineOption& option) { return option.names().contains("algorithm"); });
    Options reading = inputOptions();
    reading.removeIf([](const QCommandLineOption& option) { return option.names().contains("kind"); });
    return {
        .name = "plan",
        .fewestArguments = 0,
        .mostArguments = 0,
        .summary = Text::tr("Plan whole days from a library, orders, fixed events and filler."),
        .details = Text::tr(
            "Each order airs its number of plays, spread over its days and hours; programmes rotate; each "
            "block ends on time. Breaks never touch, two spots of one category never share a break, and a "
            "programme longer than a block runs on. What cannot be placed is listed with the rule that "
            "stopped it."),
        .examples =
            {"plan --programmes songs.csv --commercials orders.csv --fixed news.csv --filler idents.csv "
             "--days 7 --max-ads 12:00 --max-break 3:00 --max-sweep 15:00 --separate advertiser=20:00"},
        .options =
            Options{{"programmes", Text::tr("The songs and shows that rotate. Required."), "INPUT"},
                    {"commercials",
                     Text::tr("The orders, with the columns plays, from, to, days and hours. Required."),
                     "INPUT"},
                    {"days", Text::tr("How many local days to plan. Required."), "N"}} +
            ruleOptions() + settings + reading + outputOptions() + saveOptions(),
        .run = plan};
}

} // namespace hourblock::cli
