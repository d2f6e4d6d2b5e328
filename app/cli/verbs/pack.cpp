#include "app/cli/input_options.h"
#include "app/cli/output_options.h"
#include "app/cli/schedule_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/broadcast/clock.h"
#include "core/broadcast/scheduler.h"
#include "core/broadcast/text.h"

namespace hourblock::cli {
namespace {

int pack(const Call& call) {
    checkOutputOptions(call);
    Schedule schedule{.name = scheduleNameFor(call, call.arguments().value(0, call.value("programmes"))),
                      .settings = scheduleSettings(call)};
    Reading reading = readStream(call);
    schedule.skipped = reading.skipped;
    streamAll(schedule, std::move(reading.cuts), currentInstant());
    reportUnplaced(schedule.unplaced);
    saveIfAsked(call, schedule);
    writeSchedule(call, schedule);
    return 0;
}

} // namespace

Verb packVerb() {
    return {.name = "pack",
            .arguments = "INPUT...",
            .fewestArguments = 0,
            .mostArguments = Verb::kAnyNumber,
            .summary = Text::tr("Stream the cuts into blocks and show the schedule."),
            .details =
                Text::tr("Each cut is placed as it arrives and never moves. One that is longer than a block "
                         "is listed as unplaced."),
            .examples = {"pack day.csv --algorithm best-fit --start 2027-03-01T06:00",
                         "pack --programmes songs.m3u --commercials spots.xlsx",
                         "pack day.csv --save station.hourblock --summary"},
            .options = scheduleOptions() + pileOptions() + inputOptions() + outputOptions() + saveOptions(),
            .run = pack};
}

} // namespace hourblock::cli
