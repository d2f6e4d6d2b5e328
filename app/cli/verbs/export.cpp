#include "app/cli/output_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/broadcast/text.h"

namespace hourblock::cli {
namespace {

int exportSchedule(const Call& call) {
    checkOutputOptions(call);
    writeSchedule(call, chosenSchedule(call, StationFile(call.arguments().first())));
    return 0;
}

} // namespace

Verb exportVerb() {
    return {.name = "export",
            .arguments = "STATION",
            .summary = Text::tr("Write a stored schedule for a playout system or the office."),
            .examples = {"export station.hourblock --format csv -o monday.csv"},
            .options = stationOptions() + outputOptions(),
            .run = exportSchedule};
}

} // namespace hourblock::cli
