#include "core/formats/write/reports/log_reports.h"
#include "core/formats/write/sheets/report_sheets.h"
#include "core/model/text.h"
#include "core/report/gap/ad_gap.h"
#include "core/report/orders/delivery.h"

namespace hourblock {

QByteArray writeOrdersReport(const ReportSubject& subject, const QString& format) {
    const QList<Order>& orders = subject.schedule.plan.orders;
    const QList<report::Delivery> deliveries =
        report::deliveriesOf(subject.schedule, subject.days, subject.now);
    const auto forEachOrder = [&](const Sheet::RowTaker& take) {
        for (qsizetype index = 0; index < orders.size(); ++index) {
            const Cut& spot = orders[index].firstSpot();
            const report::Delivery& one = deliveries[index];
            take({orders[index].id, spot.advertiser, spot.title, one.booked, one.scheduled, one.aired,
                  one.missed, one.unplaced, one.reason, one.toCome, one.bonus});
        }
    };
    const Sheet sheet{"Orders",
                      {{"id", 10},
                       {"advertiser", 28},
                       {"title", 32},
                       {"booked", 10},
                       {"scheduled", 12},
                       {"aired", 9},
                       {"missed", 10},
                       {"short", 9},
                       {"reason", 70},
                       {"to_come", 10},
                       {"bonus", 9}},
                      forEachOrder};
    if (format == u"csv") {
        return writeReportSheets({.sheets = {sheet}}, format);
    }
    const report::AdGap gap =
        report::adGapOf(subject.schedule, subject.library, subject.days, subject.now, subject.progress);
    const QString summary = Text::tr("\n%1. %2.\nAd time: %3 placed, and at most %4 possible.\n")
                                .arg(report::spotsInWords(gap), report::verdictInWords(gap),
                                     formatRounded(gap.placed), formatRounded(gap.bound));
    const ReportSheets sheets{{{"ad", gap.placed},
                               {"ad_bound", gap.bound},
                               {"spots", gap.spots},
                               {"spots_due", gap.due},
                               {"further_spots_bound", gap.mostFurther}},
                              {sheet}};
    return writeReportSheets(sheets, format) + (format == u"table" ? summary.toUtf8() : QByteArray());
}

} // namespace hourblock
