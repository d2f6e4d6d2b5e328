#include "app/cli/console.h"
#include "app/cli/input_options.h"
#include "app/cli/output_options.h"
#include "app/cli/recipe_words.h"
#include "app/cli/schedule_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/formats/read/typed_settings.h"
#include "core/formats/write/comparison/comparison_writers.h"
#include "core/model/text.h"
#include "core/packing/algorithms.h"

#include <QFileInfo>

namespace hourblock::cli {
namespace {

constexpr int kMostSeeds = 10'000;
constexpr int kLongestSearch = 86'400;

TableFormat chosenFormat(const Call& call) {
    const QString ending = QFileInfo(call.value("output")).suffix().toLower();
    return call.parsed("format", parseTableFormat)
        .value_or(ending == u"csv" || ending == u"json" ? parseTableFormat(ending) : TableFormat::Text);
}

QStringList chosenAlgorithms(const Call& call) {
    if (!call.has("algorithm")) {
        return compare::allAlgorithms();
    }
    return *call.parsed("algorithm", [&call](const QString&) {
        QStringList names;
        for (const QString& typed : call.values("algorithm").join(u',').split(u',')) {
            names << typed.trimmed().toLower();
            packing::findAlgorithm(names.last().toStdString());
        }
        names.removeDuplicates();
        return names;
    });
}

compare::Subject chosenSubject(const Call& call) {
    const QStringList paths = call.arguments();
    if (call.has("generate")) {
        if (call.has("block")) {
            throw UsageError(Text::tr("--block: a generated stream has a block length of its own"));
        }
        return generatedSubject(call, call.value("generate").split(u' ', Qt::SkipEmptyParts) + paths);
    }
    if (paths.size() == 1 && isStationFile(paths.first())) {
        Schedule schedule = chosenSchedule(call, StationFile(paths.first()));
        schedule.settings.blockLength =
            call.parsed("block", parseBlockLength).value_or(schedule.settings.blockLength);
        return compare::subjectOf(schedule);
    }
    Reading reading = readStream(call, call.has("classic") ? Instances::Preferred : Instances::Guessed);
    const QString first = paths.value(0, call.value("programmes"));
    compare::Subject subject =
        compare::subjectOf(first == u"-" ? Text::tr("Standard input") : QFileInfo(first).fileName(),
                           cutsOf(std::exchange(reading.cuts, {})), blockLengthFor(call, reading));
    if (reading.classic) {
        compare::markClassic(subject);
    }
    return subject;
}

void hintAtClassic(const compare::Subject& subject) {
    const std::vector<packing::Item>& items = subject.instance.items;
    if (!subject.briefing.classic && items.size() > 1 &&
        std::ranges::count(items, items.front().colour, &packing::Item::colour) == subject.size()) {
        tell(Text::tr(
            "All items are of one kind, so each needs a block of its own. --classic ignores kinds."));
    }
}

int compareAlgorithms(const Call& call) {
    const TableFormat format = chosenFormat(call);
    const QStringList algorithms = chosenAlgorithms(call);
    const quint64 seed = call.number("seed", 0, std::numeric_limits<qint64>::max()).value_or(1);
    const auto seeds = call.number("seeds", 2, kMostSeeds);
    const auto seconds = call.number("time-limit", 1, kLongestSearch);
    const auto expected = call.number("expect", 1, std::numeric_limits<int>::max());
    if (seeds && call.has("optimum")) {
        throw UsageError(Text::tr("--optimum is for one stream, and --seeds makes many"));
    }
    if (seconds && !call.has("optimum")) {
        throw UsageError(Text::tr("--time-limit needs --optimum"));
    }
    if (call.has("placements") && (seeds || format != TableFormat::Json)) {
        throw UsageError(Text::tr("--placements is for one stream, and needs --format json"));
    }

    compare::Subject subject = chosenSubject(call);
    subject.briefing = {.classic = subject.briefing.classic || call.has("classic"),
                        .expected = expected.value_or(0)};
    reportUnplaced(subject.leftOut);
    hintAtClassic(subject);
    if (seeds) {
        writeResult(call,
                    render(compare::spreadOf(subject, algorithms, static_cast<int>(*seeds), seed), format));
        return 0;
    }
    compare::Comparison comparison = compare::run(std::move(subject), algorithms, seed);
    if (call.has("optimum")) {
        optimise::Options options{.seed = seed};
        options.timeLimit = seconds ? std::chrono::seconds(*seconds) : options.timeLimit;
        compare::addOptimum(comparison, compare::findOptimum(comparison, options));
    }
    writeResult(call, call.has("placements") ? renderWithPlacements(comparison) : render(comparison, format));
    return 0;
}

} // namespace

Verb compareVerb() {
    const Options own{
        {"algorithm",
         Text::tr("Which to run, with commas. The default is all: %1.")
             .arg(compare::allAlgorithms().join(", ")),
         "NAMES"},
        {"generate", Text::tr("Take the stream from this generator; the arguments are then its parameters."),
         "NAME"},
        {"classic", Text::tr("Ignore kinds, which leaves classical bin packing.")},
        {"expect", Text::tr("Tell the algorithms how many items will come. Gap Fit makes use of it."), "N"},
        {"placements", Text::tr("In JSON, give each item's length, and its block in every result.")},
        {"optimum", Text::tr("Search for the optimum too, which gives the true ratios.")},
        {"time-limit", Text::tr("For that search. The default is 10."), "SECONDS"},
        {"seeds", Text::tr("Give each algorithm's spread over this many streams like the input."), "N"},
        {"seed", Text::tr("The seed of every random choice. The default is 1."), "N"},
        {"block",
         Text::tr("A block's length, such as 30:00 or 41ms. The default is the input's own, or 60:00."),
         "DURATION"},
        {"format", Text::tr("table, csv or json. The default follows the extension of -o, or is table."),
         "FORMAT"},
        {{"o", "output"}, Text::tr("Write to this file instead of standard output."), "PATH"}};
    return {
        .name = "compare",
        .arguments = "INPUT...",
        .fewestArguments = 0,
        .mostArguments = Verb::kAnyNumber,
        .summary = Text::tr("Run several algorithms on one stream, and give a table."),
        .details = Text::tr(
            "The gap and the ratio are to the best lower bound. The guarantee is the ratio "
            "to the optimum that the algorithm never passes on such items. INPUT may be a "
            "station's streamed schedule, whose rules are then left out, or a file of OR-Library or BPPLIB."),
        .examples = {"compare day.csv --optimum", "compare --generate theorem1-first-fit n=20",
                     "compare --generate radio count=1400 --seeds 30 --algorithm best-fit,first-fit",
                     "compare binpack3.txt --sheet u500_07 --classic --expect 500 --algorithm gap-fit"},
        .options = own + pileOptions() + inputOptions() + stationOptions(),
        .run = compareAlgorithms};
}

} // namespace hourblock::cli
