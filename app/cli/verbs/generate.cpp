#include "app/cli/output_options.h"
#include "app/cli/recipe_words.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/formats/write/comparison/comparison_writers.h"
#include "core/formats/write/text/sink.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"
#include "core/model/timeline.h"

#include <QLocale>

namespace hourblock::cli {
namespace {

void writeProof(const Call& call, const compare::Subject& subject) {
    if (subject.proof.empty()) {
        throw UsageError(Text::tr("--proof: a random stream has no proof; try optimise"));
    }
    const Schedule schedule = compare::scheduleOf(subject, subject.proof, defaultSettings());
    saveIfAsked(call, schedule);
    writeSchedule(call, schedule);
}

int generate(const Call& call) {
    if (call.has("proof")) {
        checkOutputOptions(call);
        writeProof(call, generatedSubject(call, call.arguments()));
        return 0;
    }
    if (call.has("save") || call.has("summary") || (call.has("format") && call.value("format") != u"csv")) {
        throw UsageError(Text::tr("a stream is written as CSV; --format, --summary and --save need --proof"));
    }
    Sink out;
    writeStream(generatedSubject(call, call.arguments()), out);
    writeResult(call, out.take());
    return 0;
}

QString catalogue() {
    TextTable table("ll");
    for (const packing::Generator& generator : packing::generators()) {
        const QString source = generator.isRandom() ? Text::tr("random") : toQString(generator.source);
        table.add({toQString(packing::Recipe(generator.name).text()), source});
    }
    return table.text(2).chopped(1);
}

} // namespace

Verb generateVerb() {
    return {
        .name = "generate",
        .arguments = "NAME [KEY=VALUE...]",
        .mostArguments = Verb::kAnyNumber,
        .summary = Text::tr("Write one of the paper's constructions, or a random stream."),
        .details = Text::tr("The stream is a table that pack, compare and optimise read. A construction "
                            "has a block length of its own, which travels in the column block_ms. The "
                            "limit is %1 items.\n\nThe generators, with their defaults:")
                       .arg(QLocale(QLocale::English).toString(packing::Recipe::kMostItems)) +
                   u'\n' + catalogue(),
        .examples = {"generate theorem1-first-fit n=10 | hourblock-cli compare -",
                     "generate theorem4 N=5 --proof", "generate radio count=1400 seed=7 -o week.csv"},
        .options =
            Options{
                {"seed", Text::tr("The same as seed=N."), "N"},
                {"proof", Text::tr("Write the good packing from the proof, as a schedule.")},
                {"format", Text::tr("With --proof: table (the default), or any format of export."), "FORMAT"},
                {"summary", Text::tr("With --proof: leave the blocks out.")},
                {{"o", "output"}, Text::tr("Write to this file instead of standard output."), "PATH"}} +
            saveOptions(),
        .run = generate};
}

} // namespace hourblock::cli
