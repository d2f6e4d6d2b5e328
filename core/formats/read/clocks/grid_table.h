#pragma once

#include "core/formats/read/options.h"
#include "core/model/clock.h"

namespace hourblock {

struct GridTable {
    QString source;
    QList<GridRow> rows;
    QList<int> lines;       ///< Of each row.
    QList<Clock> clocks;    ///< The live ones that a week of shows brings along.
    QList<Skipped> skipped; ///< The shows of such a week that could not be read.
    QStringList notes;
};

/// Reads a table of days, hours and clocks, or a week of shows: days as columns, rows such as
/// "Mon 6am, Mon 9am, Title", or iCalendar. `zone` is the station's, for times that name another. Both throw
/// Error, for the table at any row that cannot be read.
GridTable readGrid(const QString& path, const ReadOptions& options = {}, const QString& zone = "UTC");
GridTable readGridBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options = {},
                        const QString& zone = "UTC");

/// "1st, 3rd", "last", "every 2"; no text for all. Throws Error.
Weeks parseWeeks(const QString& text);

} // namespace hourblock
