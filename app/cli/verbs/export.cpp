#include "core/formats/write/export.h"

#include "app/cli/output_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/plan/fill.h"

namespace hourblock::cli {
namespace {

int exportSchedule(const Call& call) {
    checkOutputOptions(call);
    const StationFile file(call.arguments().first());
    Schedule schedule = chosenSchedule(call, file);
    const Instant now = chosenNow(call, Timeline(schedule.settings));
    if (call.has("fill")) {
        plan::fillSchedule(schedule, file.station().library, now);
    }
    writeSchedule(call, schedule);
    return 0;
}

QString details() {
    QString text =
        Text::tr("Files appear whole or not at all. Whatever would not air as scheduled, such as a gap "
                 "or a cut with no file, is listed on standard error. The formats:");
    for (const Format& format : formats()) {
        text += "\n  " + format.name.leftJustified(18) + format.title;
    }
    return text;
}

} // namespace

Verb exportVerb() {
    const Options own{
        {"fill", Text::tr("Fill the hours from the library first. The station stays as it is.")},
        {"strict", Text::tr("Fail at a warning instead of writing.")}};
    return {.name = "export",
            .arguments = "STATION",
            .summary = Text::tr("Write a stored schedule for a playout system or the office."),
            .details = details(),
            .examples = {"export station.hourblock --from 2027-03-01 --to 2027-03-01 -o monday.pdf",
                         "export station.hourblock --fill --paths /home/audio=/srv/audio -o day.m3u8",
                         "export station.hourblock --format rivendell --day-start 00:00 -o logs"},
            .options = stationOptions() + nowOptions() + outputOptions() + own,
            .run = exportSchedule};
}

} // namespace hourblock::cli
