#include "app/cli/console.h"
#include "app/cli/output_options.h"
#include "app/cli/station_options.h"
#include "app/cli/verb.h"
#include "core/formats/read/typed.h"
#include "core/formats/write/as_run/as_run_reports.h"
#include "core/formats/write/reports/log_reports.h"
#include "core/model/text.h"

#include <QFileInfo>

namespace hourblock::cli {
namespace {

struct NamedReport {
    QString name;
    QString summary;
    std::function<QByteArray(const Call&, const ReportSubject&, const QString& format)> write;
    QStringList formats{"table", "json", "csv", "xlsx"};
    bool needsPlan = true;
};

/// For a report that has no option of its own.
auto plainReport(QByteArray (*write)(const ReportSubject&, const QString&)) {
    return [write](const Call&, const ReportSubject& subject, const QString& format) {
        return write(subject, format);
    };
}

QByteArray airedReport(const Call& call, const ReportSubject& subject, const QString& format) {
    return writeAffidavits(subject.schedule,
                           {subject.days.first, subject.days.last, call.value("advertiser"),
                            QFileInfo(call.arguments().first()).completeBaseName()},
                           format);
}

QByteArray musicReport(const Call& /*call*/, const ReportSubject& subject, const QString& format) {
    return writeMusicReport(subject.schedule, subject.library, {subject.days.first, subject.days.last},
                            format);
}

/// The table of reports, in the order that help shows them.
QList<NamedReport> namedReports() {
    return {
        {"orders", Text::tr("Each order's plays, and the ad time against the most possible."),
         plainReport(writeOrdersReport)},
        {"avails", Text::tr("Time left to sell by day and hour, for a year unless --to is given."),
         plainReport(writeAvailsReport)},
        {"rotation", Text::tr("How each category's songs come round, and where variety gave way."),
         plainReport(writeRotationReport)},
        {.name = "aired",
         .summary = Text::tr("Affidavits: each advertiser's plays that the as-run confirms. Also as pdf."),
         .write = airedReport,
         .formats = {"table", "json", "csv", "xlsx", "pdf"},
         .needsPlan = false},
        {.name = "music",
         .summary = Text::tr("The recordings that really aired, for royalty societies."),
         .write = musicReport,
         .needsPlan = false},
    };
}

NamedReport chosenReport(const QString& name) {
    QStringList names;
    for (const NamedReport& report : namedReports()) {
        if (report.name == name) {
            return report;
        }
        names << report.name;
    }
    throw UsageError(Text::tr("“%1” is not a report; there are %2").arg(name, names.join(", ")));
}

QString chosenReportFormat(const Call& call, const NamedReport& report) {
    const QString extension = QFileInfo(call.value("output")).suffix().toLower();
    const QString format =
        call.has("format")
            ? call.value("format")
            : (formatOfFile(call.value("output")) != nullptr && extension != u"txt" ? extension : "table");
    if (!report.formats.contains(format)) {
        throw UsageError(Text::tr("the report “%1” comes as %2, and not as “%3”")
                             .arg(report.name, report.formats.join(", "), format));
    }
    return format;
}

int writeReport(const Call& call) {
    const NamedReport report = chosenReport(call.arguments().last());
    const QString format = chosenReportFormat(call, report);
    if (call.has("advertiser") && report.name != u"aired") {
        throw UsageError(Text::tr("--advertiser goes only with the report “aired”"));
    }
    checkDestination(call, findFormat(format));
    const report::Days days{call.parsed("from", parseDate).value_or(QDate()),
                            call.parsed("to", parseDate).value_or(QDate())};
    if (days.last.isValid() && days.last < days.first) {
        throw UsageError(Text::tr("--to is before --from"));
    }
    const StationFile file(call.arguments().first());
    const Schedule* log = logOf(file.station());
    const Schedule schedule =
        log != nullptr && report.needsPlan && !call.has("schedule") ? *log : chosenSchedule(call, file);
    if (report.needsPlan && !schedule.planned()) {
        throw Error(Text::tr("“%1” in %2 is a stream, and this report is of the log or a plan")
                        .arg(schedule.name, file.path()));
    }
    const ReportSubject subject{schedule, file.station().library, days,
                                chosenNow(call, Timeline(schedule.settings)),
                                toldProgress(Text::tr("Reporting"))};
    writeResult(call, report.write(call, subject, format));
    return 0;
}

} // namespace

Verb reportVerb() {
    QString details =
        Text::tr("Reports on the log, or on the schedule that --schedule names. Days are local.") + "\n";
    for (const NamedReport& report : namedReports()) {
        details += "\n  " + report.name.leftJustified(10) + report.summary;
    }
    const Options own{
        {"from", Text::tr("The first day, such as 2027-03-01."), "DATE"},
        {"to", Text::tr("The last day."), "DATE"},
        {"advertiser", Text::tr("The one advertiser whose affidavit to write."), "NAME"},
        {"format",
         Text::tr("One of table, json, csv and xlsx. The default follows the extension of -o, or is table."),
         "FORMAT"},
        {{"o", "output"}, Text::tr("Write to this file instead of standard output."), "PATH"}};
    return {.name = "report",
            .arguments = "STATION REPORT",
            .fewestArguments = 2,
            .mostArguments = 2,
            .summary = Text::tr("Report on a station's orders, unsold time, music and what aired."),
            .details = details,
            .examples = {"report station.hourblock orders --format json",
                         "report station.hourblock avails --from 2027-03-01 --to 2027-03-31 -o march.xlsx"},
            .options = own + stationOptions() + nowOptions(),
            .run = writeReport};
}

} // namespace hourblock::cli
