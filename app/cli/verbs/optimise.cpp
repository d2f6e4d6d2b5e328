#include "app/cli/console.h"
#include "app/cli/input_options.h"
#include "app/cli/output_options.h"
#include "app/cli/schedule_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/plan/changes.h"
#include "core/plan/short_plays.h"
#include "core/report/gap/ad_gap.h"
#include "core/stream/optimising/words.h"

#include <QElapsedTimer>

#include <cmath>

namespace hourblock::cli {
namespace {

constexpr double kLongestLimit = 86'400;
constexpr qint64 kProgressInterval = 1'000;

Duration parseSeconds(const QString& text) {
    bool isNumber = false;
    const double seconds = text.toDouble(&isNumber);
    if (!isNumber || std::isnan(seconds) || seconds < 0 || seconds > kLongestLimit) {
        throw Error(Text::tr("“%1” is not a number of seconds from 0 to %2").arg(text).arg(kLongestLimit));
    }
    return Duration(qRound64(seconds * 1'000));
}

OptimiseOptions chosenOptions(const Call& call) {
    OptimiseOptions options{.reorder = call.has("reorder")};
    options.seed = call.number("seed", 0, std::numeric_limits<qint64>::max()).value_or(options.seed);
    options.timeLimit = call.parsed("time-limit", parseSeconds).value_or(options.timeLimit);
    return options;
}

Schedule optimiseAloud(const Call& call, const Schedule& schedule, OptimiseOptions options) {
    QElapsedTimer sinceTold;
    sinceTold.start();
    options.report = [&](const Standing& standing) {
        if (sinceTold.hasExpired(kProgressInterval) && !standing.optimal()) {
            sinceTold.start();
            tell(Text::tr("So far %1; the bound is %2.")
                     .arg(countedBlocks(standing.blocks, schedule.settings.blockLength))
                     .arg(standing.bound));
        }
    };
    const Optimised result =
        optimiseSchedule(schedule, options, chosenNow(call, Timeline(schedule.settings)));
    tell(savingInWords(result) + u' ' + verdictInWords(result));
    return result.schedule;
}

Schedule optimiseInput(const Call& call, const OptimiseOptions& options) {
    Schedule schedule{.name = scheduleNameFor(call, call.arguments().first()),
                      .settings = scheduleSettings(call)};
    Reading reading = readInputs(call, call.arguments());
    schedule.settings.blockLength = blockLengthFor(call, reading);
    schedule.skipped = reading.skipped;
    streamRecords(schedule, std::move(reading.cuts), currentInstant());
    reportUnplaced(schedule.unplaced);
    return optimiseAloud(call, schedule, options);
}

Schedule optimiseLog(const Call& call, const Schedule& log, const QList<Cut>& library, Duration timeLimit) {
    if (call.has("reorder")) {
        throw UsageError(Text::tr("--reorder is for a stream; the log's order is its clocks'"));
    }
    const Instant now = chosenNow(call, Timeline(log.settings));
    report::AdGap gap = report::adGapOf(log, library, {}, now);
    Schedule result = log;
    if (gap.mostFurther > 0) {
        plan::placeShortPlays(result, library, now, gap.bound, timeLimit,
                              toldProgress(Text::tr("Optimising")));
        gap = report::adGapOf(result, library, {}, now);
    }
    tell(Text::tr("%1 %2. %3.")
             .arg(plan::changesInWords(plan::changesBetween(log, result), result), report::spotsInWords(gap),
                  report::verdictInWords(gap)));
    return result;
}

Schedule optimiseStation(const Call& call, const OptimiseOptions& options) {
    for (const char* option : {"algorithm", "block", "start", "zone"}) {
        if (call.has(option)) {
            throw UsageError(Text::tr("--%1 is for an input; a station's schedule has its own").arg(option));
        }
    }
    StationFile file(call.arguments().first());
    const Schedule basis = chosenSchedule(call, file);
    Schedule result = basis.isLog ? optimiseLog(call, basis, file.station().library, options.timeLimit)
                                  : optimiseAloud(call, basis, options);
    if (call.has("save") || call.has("dry-run") || result == basis) {
        return result;
    }
    backUpBeforeEdit(file);
    file.update([&](Station& station) {
        const int index = indexOfSchedule(station, basis.name);
        if (index < 0 || station.schedules.at(index) != basis) {
            throw Error(Text::tr("“%1” in %2 was edited meanwhile, so it stays as it is")
                            .arg(basis.name, file.path()));
        }
        station.schedules[index] = result;
    });
    return result;
}

int optimise(const Call& call) {
    checkOutputOptions(call);
    const OptimiseOptions options = chosenOptions(call);
    const Schedule result = isStationFile(call.arguments().first()) ? optimiseStation(call, options)
                                                                    : optimiseInput(call, options);
    if (call.has("dry-run")) {
        tell(Text::tr("This was a dry run: nothing was saved."));
    } else {
        saveIfAsked(call, result);
    }
    writeSchedule(call, result);
    return 0;
}

} // namespace

Verb optimiseVerb() {
    const Options own{
        {"reorder",
         Text::tr("Let a block air its items in any order that alternates, not only as they arrived.")},
        {"time-limit",
         Text::tr("Stop with the best so far after this long. The default is %1.")
             .arg(std::chrono::floor<std::chrono::seconds>(OptimiseOptions().timeLimit).count()),
         "SECONDS"},
        {"dry-run", Text::tr("Say what would change, and save nothing.")}};
    return {
        .name = "optimise",
        .arguments = "INPUT|STATION",
        .summary = Text::tr("Find a schedule in fewer blocks, and prove that none has fewer."),
        .details = Text::tr(
            "The search ends as soon as the blocks equal a proved bound, and then gives the same schedule "
            "for "
            "the same seed. An input is first packed as by pack. A station's schedule is changed in place, "
            "unless --save names a station for the result; its rules are obeyed, and what is locked or has "
            "aired stays put. The log keeps its hours: there it makes way for the plays that are short, "
            "until the ad time equals its bound or tries stop helping."),
        .examples = {"optimise day.csv", "optimise week.csv --reorder --time-limit 5 --format json --summary",
                     "optimise station.hourblock --schedule Monday"},
        .options = own + nowOptions() + scheduleOptions() + inputOptions() + outputOptions() + saveOptions(),
        .run = optimise};
}

} // namespace hourblock::cli
