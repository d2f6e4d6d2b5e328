#pragma once

#include "core/formats/write/text/sink.h"
#include "core/model/cut.h"

#include <QDateTime>

#include <variant>

namespace hourblock {

/// A number that is exact to two decimals.
enum class Hundredths : qint32 {};

/// A QDateTime is local time with its offset from UTC, as Timeline::local gives it.
using Cell = std::variant<QString, qint64, double, Hundredths, Duration, QDateTime>;
using Row = std::vector<Cell>;

/// A table for the office. Its rows are made as they are written, so a long one needs little memory.
struct Sheet {
    struct Column {
        QString name;
        int width = 0; ///< In characters.
    };
    using RowTaker = std::function<void(const Row&)>;

    QString name;
    QList<Column> columns;
    std::function<void(const RowTaker&)> forEachRow;
};

/// "2027-03-01T06:00:00.000+00:00" for a time, "16:33" for a duration, one decimal for a fraction.
QString textOf(const Cell& cell);

/// Adds the column `utc_offset` ("+01:00") for the sheet's `start`. A workbook's times have no zone, and this
/// tells the two passes through a repeated hour apart.
Sheet withOffsets(Sheet sheet);

void writeAsCsv(const Sheet& sheet, Sink& out);

/// The start of each sheet in lined-up columns, for a preview.
QString firstRowsAsText(const QList<Sheet>& sheets);

} // namespace hourblock
