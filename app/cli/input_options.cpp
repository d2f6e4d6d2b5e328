#include "app/cli/input_options.h"

#include "app/cli/console.h"
#include "core/formats/read/interleave.h"
#include "core/formats/read/typed.h"
#include "core/formats/read/typed_settings.h"
#include "core/model/origins.h"
#include "core/model/text.h"

#include <QFileInfo>

namespace hourblock::cli {
namespace {

QMap<Field, QString> chosenColumns(const Call& call) {
    QMap<Field, QString> columns;
    call.parseEach("column", [&](const QString& choice) {
        const qsizetype equals = choice.indexOf(u'=');
        if (equals < 0) {
            throw Error(Text::tr("write it like duration=Length or title=2"));
        }
        columns.insert(parseField(choice.first(equals)), choice.sliced(equals + 1));
    });
    return columns;
}

} // namespace

Options inputOptions() {
    QStringList formats;
    for (const InputFormat& format : inputFormats()) {
        formats.append(format.name);
    }
    return {
        {"kind", Text::tr("Read every cut as a programme or a commercial."), "KIND"},
        {"series", Text::tr("Read every programme as an episode of this series."), "NAME"},
        {"strict", Text::tr("Fail at a row that cannot be read, or at a warning of the export.")},
        {"analyse", Text::tr("Measure each audio file, to set its cue-in, cue-out, segue and gain.")},
        {"input-format", Text::tr("Read the input as one of: %1.").arg(formats.join(", ")), "NAME"},
        {"encoding", Text::tr("The input's encoding, such as windows-1250."), "NAME"},
        {"delimiter", Text::tr("Between cells: comma, semicolon, tab, bar or any character."), "NAME"},
        {"sheet", Text::tr("The workbook's sheet, or the bin packing instance, by name or number."), "SHEET"},
        {"channel", Text::tr("The XMLTV listing's channel, by id, name or number."), "CHANNEL"},
        {"header", Text::tr("The line of the table's header; 0 for none."), "LINE"},
        {"column", Text::tr("A field's column by name or number, such as duration=Length; empty for none."),
         "FIELD=COLUMN"},
        {"unit", Text::tr("Of durations that have none: milliseconds, seconds, minutes or hours."), "UNIT"},
        {"decimal-mark", Text::tr("point or comma, for durations like 1,500."), "MARK"},
        {"frame-rate", Text::tr("Of timecode, such as 25 or 29.97."), "RATE"},
        {"date-order", Text::tr("dmy or mdy, for dates like 03/04/2027 in a table."), "ORDER"},
        {"daypart", Text::tr("Hours that orders can ask for by name, such as Drive=16-19. May be repeated."),
         "NAME=HOURS"}};
}

Options pileOptions() {
    return {{"programmes", Text::tr("Programmes to interleave evenly with --commercials."), "INPUT"},
            {"commercials", Text::tr("Commercials to interleave evenly with --programmes."), "INPUT"}};
}

QList<Daypart> chosenDayparts(const Call& call) {
    QList<Daypart> dayparts;
    call.parseEach("daypart", [&](const QString& text) { dayparts.append(parseDaypart(text)); });
    return dayparts;
}

ReadOptions readOptions(const Call& call, const QList<Daypart>& dayparts) {
    return {.kind = call.parsed("kind", parseKind),
            .series = call.value("series").simplified(),
            .format = call.parsed("input-format", inputFormat).value_or(InputFormat()).name,
            .encoding = call.parsed("encoding", parseEncoding).value_or(QString()),
            .delimiter = call.parsed("delimiter", parseDelimiter),
            .sheet = call.value("sheet"),
            .channel = call.value("channel"),
            .headerLine = call.number("header", 0, 300),
            .columns = chosenColumns(call),
            .durations = {.unit = call.parsed("unit", parseUnit),
                          .decimalMark = call.parsed("decimal-mark", parseDecimalMark),
                          .frameRate = call.parsed("frame-rate", parseFrameRate)},
            .dateOrder = call.parsed("date-order", parseDateOrder),
            .dayparts = withDayparts(dayparts, chosenDayparts(call)),
            .analyse = call.has("analyse")};
}

void reportSkipped(const Call& call, const QList<Skipped>& skipped) {
    constexpr qsizetype kMostTold = 100;
    if (call.has("strict") && !skipped.isEmpty()) {
        throw Error(describe(skipped.first()));
    }
    for (const Skipped& row : skipped.mid(0, kMostTold)) {
        tell(Text::tr("Skipped %1").arg(describe(row)));
    }
    if (skipped.size() > kMostTold) {
        tell(Text::tr("Skipped %1 in all; inspect lists every one.").arg(skipped.size()));
    }
}

void reportNotes(const QStringList& notes) {
    for (const QString& note : notes) {
        tell(Text::tr("Note on %1").arg(note));
    }
}

Reading readAloud(const Call& call, const QString& path, const ReadOptions& options) {
    Reading reading =
        readPath(path, options, options.analyse || QFileInfo(path).isDir() ? toldProgress(path) : Progress());
    reportSkipped(call, reading.skipped);
    reportNotes(reading.notes);
    return reading;
}

Reading readInputs(const Call& call, const QStringList& paths, std::optional<Kind> kind,
                   const QList<Daypart>& dayparts, Instances instances) {
    ReadOptions options = readOptions(call, dayparts);
    options.instances = instances;
    options.mayBeEmpty = kind == Kind::Commercial;
    if (kind == Kind::Filler) {
        options.kind = kind;
    } else if (kind) {
        options.kind.reset();
        options.usualKind = kind;
    }
    Reading all;
    for (const QString& path : paths) {
        Reading reading = readAloud(call, path, options);
        // Rows keep their own kind, unless every one contradicts the option. Then the option wins.
        if (kind && std::ranges::count(reading.cuts, *kind, &Cut::kind) == 0) {
            for (Cut& cut : reading.cuts) {
                cut.kind = *kind;
                if (originOf(cut, Aspect::Kind) != Origin::Unknown) {
                    setOrigin(cut, Aspect::Kind, Origin::Person);
                }
                keepSoldLength(cut);
            }
        }
        all.append(std::move(reading));
    }
    return all;
}

Reading readStream(const Call& call, Instances instances) {
    if (call.arguments().isEmpty() && !call.has("programmes") && !call.has("commercials")) {
        throw UsageError(Text::tr("it needs INPUT..., or --programmes and --commercials"));
    }
    Reading stream = readInputs(call, call.arguments(), std::nullopt, {}, instances);
    Reading piles = readInputs(call, call.values("programmes"), Kind::Programme);
    Reading commercials = readInputs(call, call.values("commercials"), Kind::Commercial);
    piles.cuts = interleave(std::move(piles.cuts), std::exchange(commercials.cuts, {}));
    stream.append(std::move(piles));
    stream.append(std::move(commercials));
    return stream;
}

} // namespace hourblock::cli
