#include "core/formats/write/reports/log_reports.h"
#include "core/formats/write/sheets/report_sheets.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"
#include "core/report/orders/avails.h"

namespace hourblock {
namespace {

QByteArray availsAsGrid(const QList<report::AvailDay>& days) {
    TextTable table("l" + QByteArray(report::AvailDay::kHours + 1, 'r'));
    QStringList heading{QString()};
    for (int hour = 0; hour < report::AvailDay::kHours; ++hour) {
        heading << QString::asprintf("%02d", hour);
    }
    table.add(heading << Text::tr("day"));
    for (const report::AvailDay& day : days) {
        QStringList cells{QLocale::c().toString(day.date, u"ddd yyyy-MM-dd") + (day.planned ? "" : " *")};
        for (const report::AvailDay::Hour& hour : day.hours) {
            cells << (hour.sells() ? report::minutesInWords(hour.free) : "-");
        }
        table.add(cells << report::minutesInWords(day.free));
    }
    return (table.text() +
            Text::tr("\nTime left to sell, in minutes. * Not wholly planned yet: booked orders are "
                     "spread evenly over their hours.\n"))
        .toUtf8();
}

} // namespace

QByteArray writeAvailsReport(const ReportSubject& subject, const QString& format) {
    const report::Days range = report::availDays(subject.schedule, subject.days, subject.now);
    const std::vector<report::Avail> avails =
        report::availsOf(subject.schedule, subject.library, range, subject.now, subject.progress);
    const Timeline timeline(subject.schedule.settings);
    const QList<report::AvailDay> days = report::availsByDay(avails, timeline);
    if (format == u"table") {
        return availsAsGrid(days);
    }
    const auto basis = [](bool planned) { return QString(planned ? "planned" : "expected"); };
    const auto forEachHour = [&](const Sheet::RowTaker& take) {
        for (const report::Avail& avail : avails) {
            take({timeline.local(avail.start), basis(avail.planned), avail.sold, avail.free});
        }
    };
    const auto forEachDay = [&](const Sheet::RowTaker& take) {
        for (const report::AvailDay& day : days) {
            take({day.date.toString(Qt::ISODate), basis(day.planned), day.sold, day.free});
        }
    };
    const Sheet hours{"Hours", {{"start", 20}, {"basis", 11}, {"sold", 11}, {"free", 11}}, forEachHour};
    return writeReportSheets(
        {{{"from", range.first.toString(Qt::ISODate)}, {"to", range.last.toString(Qt::ISODate)}},
         {format == u"xlsx" ? withOffsets(hours) : hours,
          {"Days", {{"date", 12}, {"basis", 11}, {"sold", 11}, {"free", 11}}, forEachDay}}},
        format);
}

} // namespace hourblock
