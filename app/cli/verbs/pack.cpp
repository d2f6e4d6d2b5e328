#include "app/cli/console.h"
#include "app/cli/input_options.h"
#include "app/cli/output_options.h"
#include "app/cli/rule_options.h"
#include "app/cli/schedule_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/model/station.h"
#include "core/model/text.h"
#include "core/model/timeline.h"
#include "core/plan/fill.h"
#include "core/stream/stream_order.h"

namespace hourblock::cli {
namespace {

void adviseOnOrder(const Call& call, const Schedule& schedule) {
    const Duration length = schedule.settings.blockLength;
    // An order that wastes hours leaves a sixth of the time empty, and the bounds of a long stream take a
    // while.
    if (deadAir(schedule) * 6 < schedule.blocks.size() * length) {
        return;
    }
    const QList<Bound> bounds = scheduleBounds(schedule, BoundEffort::Quick);
    if (!orderWastesBlocks(schedule, bounds)) {
        return;
    }
    tell(Text::tr("The order of the input wastes hours: its long runs of one kind need %1 (LB2), its running "
                  "time only %2 (LB1). %3")
             .arg(countedBlocks(bestBound(bounds), length), countedBlocks(bounds.first().blocks, length),
                  call.arguments().size() > 1
                      ? Text::tr("To interleave two files, name them with --programmes and --commercials.")
                      : Text::tr("To mix the kinds, use optimise --reorder, or give them as two files with "
                                 "--programmes and --commercials.")));
}

int pack(const Call& call) {
    checkOutputOptions(call);
    Schedule schedule{.name = scheduleNameFor(call, call.arguments().value(0, call.value("programmes"))),
                      .settings = scheduleSettings(call)};
    if (asksForRules(call)) {
        schedule.rules = chosenRules(call, schedule.skipped);
    }
    Reading reading = readStream(call);
    schedule.settings.blockLength = blockLengthFor(call, reading);
    schedule.skipped += reading.skipped;
    if (std::ranges::any_of(reading.cuts, [](const Record& record) { return record.terms->plays > 1; })) {
        tell(Text::tr(
            "The input books several plays of some cuts. pack places each row once; plan airs every play."));
    }
    QList<Record> library =
        call.has("filler") ? reading.cuts + chosenFiller(call, schedule.skipped) : QList<Record>();
    library.removeIf(std::mem_fn(&Record::isFixedEvent));
    streamRecords(schedule, std::move(reading.cuts), currentInstant());
    adviseOnOrder(call, schedule);
    if (call.has("filler")) {
        plan::fillSchedule(schedule, cutsOf(std::move(library)), currentInstant());
    }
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
                         "is listed as unplaced. With any rule option it runs on instead, breaks never "
                         "touch, and two spots of one category never share a break. --filler closes each "
                         "block with that filler and repeats of the stream's programmes."),
            .examples = {"pack day.csv --algorithm best-fit --start 2027-03-01T06:00",
                         "pack --programmes songs.m3u --commercials spots.xlsx",
                         "pack day.csv --max-break 3:00 --max-ads 12:00 --separate advertiser=20:00",
                         "pack day.csv --save station.hourblock --summary"},
            .options = scheduleOptions() + streamRuleOptions() + pileOptions() + inputOptions() +
                       outputOptions() + saveOptions(),
            .run = pack};
}

} // namespace hourblock::cli
