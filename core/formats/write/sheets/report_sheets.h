#pragma once

#include "core/formats/write/sheets/sheet.h"

namespace hourblock {

/// A report, in the one shape from which all its formats are made.
struct ReportSheets {
    QList<std::pair<QString, Cell>> totals;
    QList<Sheet> sheets;
};

/// As "table", "json", "csv" or "xlsx"; throws Error for another format. A CSV holds the first sheet alone,
/// and a table leaves the totals out. In JSON a sheet is a list under its name in lower case, a duration's
/// field ends in `_ms`, and an empty text is left out.
QByteArray writeReportSheets(const ReportSheets& report, const QString& format);

} // namespace hourblock
