#pragma once

#include "core/model/progress.h"
#include "core/report/days.h"

// Reports on a planned schedule, in the formats of writeReportSheets().

namespace hourblock {

struct ReportSubject {
    Schedule schedule;
    QList<Cut> library;
    report::Days days;
    Instant now;
    Progress progress;
};

QByteArray writeOrdersReport(const ReportSubject& subject, const QString& format);
QByteArray writeAvailsReport(const ReportSubject& subject, const QString& format);
QByteArray writeRotationReport(const ReportSubject& subject, const QString& format);

} // namespace hourblock
