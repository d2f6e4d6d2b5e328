#include "app/cli/input_options.h"
#include "app/cli/output_options.h"
#include "app/cli/verb.h"
#include "core/formats/read/plain_table.h"
#include "core/formats/write/text/csv_row.h"
#include "core/formats/write/text/json_parts.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"

namespace hourblock::cli {
namespace {

struct Inspection {
    Reading reading;
    QList<Detection> sources;
    bool summary = false;
};

QStringList cellsOf(const Cut& cut, const QList<Field>& fields) {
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

QByteArray asTable(const Inspection& inspection) {
    const Reading& reading = inspection.reading;
    QString text;
    for (const Detection& source : inspection.sources) {
        text += sourceText(source);
    }
    if (!inspection.summary) {
        const QList<Field> fields = fieldsUsed(reading.cuts);
        TextTable table(QByteArray("llr").leftJustified(fields.size(), 'l'));
        table.add(namesOf(fields));
        for (const Cut& cut : reading.cuts) {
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
QByteArray asCsv(const Inspection& inspection) {
    const Reading& reading = inspection.reading;
    if (inspection.summary) {
        return csvRow({"cut_count", "total_ms", "skipped"}) +
               csvRow({QString::number(reading.cuts.size()),
                       QString::number(totalDuration(reading.cuts).count()),
                       QString::number(reading.skipped.size())});
    }
    const QList<Field> fields = fieldsUsed(reading.cuts);
    QByteArray bytes = csvRow(namesOf(fields) << "duration_ms");
    for (const Cut& cut : reading.cuts) {
        bytes += csvRow(cellsOf(cut, fields) << QString::number(cut.duration.count()));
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

void writeCut(JsonWriter& json, const Cut& cut) {
    writeCutFields(json, cut);
    json.field("kind", kindName(cut.kind));
    if (cut.booking.plays > 0) {
        json.field("plays", cut.booking.plays);
    }
    for (const Field field : {Field::From, Field::To, Field::Days, Field::Hours, Field::At}) {
        json.optionalField(fieldName(field), fieldText(cut, field));
    }
}

QByteArray asJson(const Inspection& inspection) {
    const Reading& reading = inspection.reading;
    Sink out;
    JsonWriter json(out);
    json.object([&] {
        json.key("sources").array([&] {
            for (const Detection& source : inspection.sources) {
                json.object([&] { writeSource(json, source); });
            }
        });
        json.field("cut_count", reading.cuts.size()).field("total_ms", totalDuration(reading.cuts).count());
        if (!inspection.summary) {
            json.key("cuts").array([&] {
                for (const Cut& cut : reading.cuts) {
                    json.object([&] { writeCut(json, cut); });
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
    static const QHash<QString, Render> renderers{{"table", asTable}, {"json", asJson}, {"csv", asCsv}};
    if (!renderers.contains(name.toLower())) {
        throw Error(Text::tr("“%1” is not one of: table, json, csv").arg(name));
    }
    return renderers[name.toLower()];
}

Render chosenRenderer(const Call& call) {
    const QString suffix = call.value("output").section(u'.', -1).toLower();
    return call.parsed("format", rendererNamed)
        .value_or(suffix == u"json"  ? asJson
                  : suffix == u"csv" ? asCsv
                                     : asTable);
}

int inspect(const Call& call) {
    const Render render = chosenRenderer(call);
    const ReadOptions options = readOptions(call);
    Inspection inspection{.summary = call.has("summary")};
    for (const QString& path : call.arguments()) {
        Survey survey = surveyPath(path, options);
        if (!survey.problem.isEmpty()) {
            if (!survey.reading.skipped.isEmpty() && !survey.needs && !call.has("strict")) {
                reportSkipped(call, survey.reading.skipped);
            }
            throw Error(survey.problem);
        }
        inspection.sources.append(survey.detection);
        inspection.reading.append(std::move(survey.reading));
    }
    // CSV has no place for these.
    if (render == asCsv || call.has("strict")) {
        reportSkipped(call, inspection.reading.skipped);
    }
    if (render == asCsv) {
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
