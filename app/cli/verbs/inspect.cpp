#include "app/cli/console.h"
#include "app/cli/input_options.h"
#include "app/cli/output_options.h"
#include "app/cli/verb.h"
#include "core/formats/read/plain_table.h"
#include "core/formats/write/text/csv_row.h"
#include "core/formats/write/text/json_parts.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/series_problems.h"
#include "core/model/text.h"

#include <numeric>

namespace hourblock::cli {
namespace {

struct Inspection {
    Reading reading;
    QList<Detection> sources;
    std::vector<Duration> lengths; ///< Of each cut, as its source states it.
    bool summary = false;

    qint64 totalMs() const { return std::reduce(lengths.begin(), lengths.end()).count(); }
};

Duration lengthBy(Measure measure, const Cut& cut) {
    if (measure == Measure::File) {
        return cut.duration;
    }
    return measure == Measure::Played ? cut.playTime() : cut.airTime();
}

QStringList cellsOf(const Record& cut, const QList<Field>& fields) {
    QStringList cells;
    for (const Field field : fields) {
        cells.append(fieldText(cut, field));
    }
    return cells;
}

QStringList namesOf(const QList<Field>& fields) {
    QStringList names;
    std::ranges::transform(fields, std::back_inserter(names), fieldName);
    return names;
}

QString partKey(const Detection& source) {
    return source.format == u"xmltv" ? "channel" : "sheet";
}

QString sourceText(const Detection& source) {
    TextTable table("ll");
    const auto add = [&](const QString& name, const QString& value) {
        if (!value.isEmpty()) {
            table.add({name, value});
        }
    };
    add(Text::tr("format"), source.format);
    add(Text::tr("encoding"), source.encoding);
    add(Text::tr("delimiter"), source.delimiter ? delimiterName(*source.delimiter) : QString());
    add(partKey(source), source.part);
    add(Text::tr("choices"), source.parts.size() > 1 ? source.parts.join(", ") : QString());
    if (source.headerLine > 0 || source.delimiter) {
        add(Text::tr("header"),
            source.headerLine > 0 ? Text::tr("line %1").arg(source.headerLine) : Text::tr("none"));
    }
    for (const auto [field, column] : source.columns.asKeyValueRange()) {
        add(fieldName(field),
            Text::tr("column %1 %2").arg(QString::number(column + 1), source.headers[column]).trimmed());
    }
    add(Text::tr("unit"), source.unit ? unitName(*source.unit) : QString());
    add(Text::tr("taken as"), source.kind ? kindName(*source.kind) : QString());
    return oneLine(source.source) + u'\n' + table.text(2) + u'\n';
}

QByteArray inspectionAsTable(const Inspection& inspection) {
    const Reading& reading = inspection.reading;
    QString text;
    for (const Detection& source : inspection.sources) {
        text += sourceText(source);
    }
    if (!inspection.summary) {
        const QList<Field> fields = fieldsUsed(reading.cuts);
        TextTable table(QByteArray("llr").leftJustified(fields.size(), 'l'));
        table.add(namesOf(fields));
        for (const Record& cut : reading.cuts) {
            table.add(cellsOf(cut, fields));
        }
        text += table.text() + u'\n';
    }
    for (const Skipped& row : reading.skipped) {
        text += oneLine(Text::tr("Skipped %1").arg(describe(row))) + u'\n';
    }
    for (const QString& note : reading.notes) {
        text += oneLine(Text::tr("Note on %1").arg(note)) + u'\n';
    }
    return (text + Text::tr("%1; %2 skipped.\n")
                       .arg(summaryOf(reading.cuts), QString::number(reading.skipped.size())))
        .toUtf8();
}

/// The plain table, so that inspect also converts.
QByteArray inspectionAsCsv(const Inspection& inspection) {
    const Reading& reading = inspection.reading;
    if (inspection.summary) {
        return csvRow({"cut_count", "total_ms", "skipped"}) +
               csvRow({QString::number(reading.cuts.size()), QString::number(inspection.totalMs()),
                       QString::number(reading.skipped.size())});
    }
    // Programs count on the place of duration_ms, so the later fields follow it.
    const QList<Field> fields = fieldsUsed(reading.cuts);
    const qsizetype place = std::ranges::upper_bound(fields, Field::At) - fields.begin();
    const auto row = [place](QStringList cells, const QString& milliseconds) {
        cells.insert(place, milliseconds);
        return csvRow(cells);
    };
    QByteArray bytes = row(namesOf(fields), "duration_ms");
    for (const Record& cut : reading.cuts) {
        bytes += row(cellsOf(cut, fields), QString::number(cut.duration.count()));
    }
    return bytes;
}

void writeSource(JsonWriter& json, const Detection& source) {
    json.field("source", source.source)
        .field("format", source.format)
        .optionalField("encoding", source.encoding)
        .optionalField("delimiter", source.delimiter ? QString(*source.delimiter) : QString())
        .optionalField(partKey(source), source.part)
        .optionalField("unit", source.unit ? unitName(*source.unit) : QString())
        .optionalField("kind", source.kind ? kindName(*source.kind) : QString());
    if (!source.headers.isEmpty()) {
        json.field("header_line", source.headerLine).key("columns").object([&] {
            for (const auto [field, column] : source.columns.asKeyValueRange()) {
                json.field(fieldName(field), column + 1);
            }
        });
    }
}

void writeDetails(JsonWriter& json, const CutDetails& details) {
    const std::optional<Duration> cueIn =
        details.cueIn > Duration::zero() ? std::optional(details.cueIn) : std::nullopt;
    for (const auto& [key, point] : {std::pair("cue_in_ms", cueIn), std::pair("cue_out_ms", details.cueOut),
                                     std::pair("segue_ms", details.segue)}) {
        if (point) {
            json.field(key, point->count());
        }
    }
    writeGain(json, details.gain);
    for (const auto& [key, number] :
         {std::pair("season", details.season), std::pair("episode", details.episode),
          std::pair("last_episode", details.lastEpisode)}) {
        if (number) {
            json.field(key, *number);
        }
    }
}

void writeCut(JsonWriter& json, const Record& cut, Duration length) {
    writeCutFields(json, cut, length);
    json.field("kind", kindName(cut.kind));
    for (const auto& [key, number] :
         {std::pair("plays", cut.terms->plays), std::pair("priority", cut.terms->priority),
          std::pair("share", cut.terms->share == 1 ? 0 : cut.terms->share)}) {
        if (number != 0) {
            json.field(key, number);
        }
    }
    for (const Field field :
         {Field::From,   Field::To,          Field::Days,        Field::Hours,     Field::At,
          Field::Id,     Field::Per,         Field::Position,    Field::Cancelled, Field::SpotFrom,
          Field::SpotTo, Field::Show,        Field::Script,      Field::Pauses,    Field::Series,
          Field::Breaks, Field::Unbreakable, Field::Description, Field::Album,     Field::Label,
          Field::Isrc,   Field::Tags}) {
        if (const QString text = fieldText(cut, field); !text.isEmpty()) {
            json.field(fieldName(field), text);
        }
    }
    if (length != cut.duration) {
        json.field("file_ms", cut.duration.count());
    }
    writeDetails(json, *cut.details);
}

QByteArray inspectionAsJson(const Inspection& inspection) {
    const Reading& reading = inspection.reading;
    Sink out;
    JsonWriter json(out);
    json.object([&] {
        json.key("sources").array([&] {
            for (const Detection& source : inspection.sources) {
                json.object([&] { writeSource(json, source); });
            }
        });
        json.field("cut_count", reading.cuts.size()).field("total_ms", inspection.totalMs());
        if (!inspection.summary) {
            json.key("cuts").array([&] {
                for (qsizetype at = 0; at < reading.cuts.size(); ++at) {
                    json.object([&] { writeCut(json, reading.cuts[at], inspection.lengths[at]); });
                }
            });
        }
        writeSkipped(json, reading.skipped);
        json.key("notes").array([&] {
            for (const QString& note : reading.notes) {
                json.value(note);
            }
        });
    });
    return out.take();
}

using Render = QByteArray (*)(const Inspection&);

Render rendererNamed(const QString& name) {
    static const QHash<QString, Render> renderers{
        {"table", inspectionAsTable}, {"json", inspectionAsJson}, {"csv", inspectionAsCsv}};
    if (!renderers.contains(name.toLower())) {
        throw Error(Text::tr("“%1” is not one of: table, json, csv").arg(name));
    }
    return renderers[name.toLower()];
}

Render chosenRenderer(const Call& call) {
    const QString suffix = call.value("output").section(u'.', -1).toLower();
    return call.parsed("format", rendererNamed)
        .value_or(suffix == u"json"  ? inspectionAsJson
                  : suffix == u"csv" ? inspectionAsCsv
                                     : inspectionAsTable);
}

int inspect(const Call& call) {
    const Render render = chosenRenderer(call);
    const ReadOptions options = readOptions(call);
    Inspection inspection{.summary = call.has("summary")};
    for (const QString& path : call.arguments()) {
        Survey survey = surveyPath(path, options, options.analyse ? toldProgress(path) : Progress());
        if (!survey.problem.isEmpty()) {
            if (!survey.reading.skipped.isEmpty() && !survey.needs && !call.has("strict")) {
                reportSkipped(call, survey.reading.skipped);
            }
            throw Error(survey.problem);
        }
        for (const Cut& cut : std::as_const(survey.reading.cuts)) {
            inspection.lengths.push_back(lengthBy(survey.detection.measure, cut));
        }
        inspection.sources.append(survey.detection);
        if (std::ranges::any_of(survey.reading.cuts,
                                [](const Cut& cut) { return !cut.details->series.isEmpty(); })) {
            for (const QString& problem : seriesProblems(cutsOf(survey.reading.cuts))) {
                survey.reading.notes.append(Text::tr("%1: %2").arg(survey.detection.source, problem));
            }
        }
        inspection.reading.append(std::move(survey.reading));
    }
    // CSV has no place for these.
    if (render == inspectionAsCsv || call.has("strict")) {
        reportSkipped(call, inspection.reading.skipped);
    }
    if (render == inspectionAsCsv) {
        reportNotes(inspection.reading.notes);
    }
    writeResult(call, render(inspection));
    return 0;
}

} // namespace

Verb inspectVerb() {
    return {.name = "inspect",
            .arguments = "INPUT...",
            .mostArguments = Verb::kAnyNumber,
            .summary = Text::tr("Show what is read from tables, playlists and audio, and how."),
            .details =
                Text::tr("Lists each input's format, encoding, columns and unit, then the cuts and the "
                         "skipped rows. The options override each guess, here and in every verb that reads "
                         "cuts. As csv, the result is the plain table."),
            .examples = {"inspect library.xlsx --sheet Songs --summary",
                         "inspect shows.csv --column duration=Slot --unit minutes",
                         "inspect music/ --format csv -o music.csv"},
            .options =
                inputOptions() +
                Options{{"format", Text::tr("table (the default), json or csv."), "FORMAT"},
                        {{"o", "output"}, Text::tr("Write to this file instead of standard output."), "PATH"},
                        {"summary", Text::tr("Leave the cuts out.")}},
            .run = inspect};
}

} // namespace hourblock::cli
