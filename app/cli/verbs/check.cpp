#include "app/cli/output_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/check/checker.h"
#include "core/formats/write/text/csv_row.h"
#include "core/formats/write/text/json_writer.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"
#include "core/model/timeline.h"

#include <QFileInfo>

namespace hourblock::cli {
namespace {

QString severityName(Finding::Severity severity) {
    if (severity == Finding::Severity::Broken) {
        return "broken";
    }
    return severity == Finding::Severity::Warning ? "warning" : "note";
}

qsizetype brokenCount(const QList<Finding>& findings) {
    return std::ranges::count(findings, Finding::Severity::Broken, &Finding::severity);
}

QString blockStart(const Finding& finding, const Timeline& timeline) {
    return finding.block < 0 ? QString() : timeline.iso(timeline.blockStart(finding.block));
}

QByteArray asTable(const QList<Finding>& findings, const Timeline& /*timeline*/) {
    TextTable table("ll");
    for (const Finding& finding : findings) {
        table.add({severityName(finding.severity), finding.message});
    }
    const qsizetype broken = brokenCount(findings);
    const QString verdict = broken == 0 ? Text::tr("No rule is broken.")
                                        : counted(broken, Text::tr("A rule is broken in %1 place."),
                                                  Text::tr("Rules are broken in %1 places."));
    return (table.text() + verdict + u'\n').toUtf8();
}

QByteArray asJson(const QList<Finding>& findings, const Timeline& timeline) {
    Sink out;
    JsonWriter json(out);
    json.object([&] {
        json.field("ok", brokenCount(findings) == 0).key("findings").array([&] {
            for (const Finding& finding : findings) {
                json.object([&] {
                    json.field("severity", severityName(finding.severity)).field("code", finding.code);
                    json.optionalField("block_start", blockStart(finding, timeline))
                        .field("message", finding.message);
                });
            }
        });
    });
    return out.take();
}

QByteArray asCsv(const QList<Finding>& findings, const Timeline& timeline) {
    QByteArray rows = csvRow({"severity", "code", "block_start", "message"});
    for (const Finding& finding : findings) {
        rows += csvRow(
            {severityName(finding.severity), finding.code, blockStart(finding, timeline), finding.message});
    }
    return rows;
}

auto writerFor(const QString& format) {
    const QHash<QString, decltype(&asTable)> writers{{"table", asTable}, {"json", asJson}, {"csv", asCsv}};
    if (!writers.contains(format)) {
        throw Error(Text::tr("“%1” is not table, json or csv").arg(format));
    }
    return writers[format];
}

int checkSchedule(const Call& call) {
    const QString ending = QFileInfo(call.value("output")).suffix().toLower();
    const auto write = call.parsed("format", writerFor)
                           .value_or(ending == u"json" || ending == u"csv" ? writerFor(ending) : asTable);
    const Schedule schedule = chosenSchedule(call, StationFile(call.arguments().first()));
    const Timeline timeline(schedule.settings);
    const QList<Finding> findings = check(schedule, {.files = true, .now = chosenNow(call, timeline)});
    writeResult(call, write(findings, timeline));
    const auto notes = std::ranges::count(findings, Finding::Severity::Note, &Finding::severity);
    return (call.has("strict") ? findings.size() - notes : brokenCount(findings)) > 0 ? 1 : 0;
}

} // namespace

Verb checkVerb() {
    return {.name = "check",
            .arguments = "STATION",
            .summary = Text::tr("List what is wrong with a stored schedule before it can air."),
            .details =
                Text::tr("Exits with 1 if a rule is broken or an order's plays do not add up. Dead air, "
                         "unplaced cuts, missing or changed files, cuts without one and a log that ends "
                         "within two days are warnings."),
            .examples = {"check station.hourblock --format json"},
            .options =
                stationOptions() + nowOptions() +
                Options{{"format", Text::tr("table (the default), json or csv."), "FORMAT"},
                        {{"o", "output"}, Text::tr("Write to this file instead of standard output."), "PATH"},
                        {"strict", Text::tr("Exit with 1 for a warning too.")}},
            .run = checkSchedule};
}

} // namespace hourblock::cli
