#pragma once

#include "core/formats/read/source/collector.h"
#include "core/formats/read/table/rows.h"

namespace hourblock::read {

/// Where a table keeps what. A column that it lacks is -1.
struct Layout {
    int headerLine = 0;
    int unitsLine = 0;  ///< A row of units below the header.
    QStringList header; ///< One for each column, empty where it has no name.
    bool hasHeader = false;
    QMap<Field, int> columns;

    int spareDuration = -1; ///< For rows whose duration cell is empty.
    int seconds = -1;       ///< Beside a column of minutes.
    int startPoint = -1;    ///< Rivendell's markers, in milliseconds.
    int endPoint = -1;
    int startTime = -1; ///< Times of day, in a table without durations.
    int endTime = -1;
    int folder = -1; ///< Goes before the file's name.
    int block = -1;  ///< These two are in our own exports.
    int arrival = -1;

    DurationStyle style;
    DurationStyle spareStyle;
    bool minutesTypedAsHours = false;
    std::optional<DateOrder> dateOrder;

    int operator[](Field field) const { return columns.value(field, -1); }

    /// Whether rows can have a duration at all.
    bool givesDurations() const {
        return columns.contains(Field::Length) || endTime >= 0 || columns.contains(Field::File);
    }

    bool isData(int line) const { return line > headerLine && line != unitsLine; }
};

/// Finds the header and the columns from the first rows. Throws Error for an option that does not fit.
Layout findLayout(const Rows& rows, const ReadOptions& options, Detection& detection);

/// Settles how numbers and dates are read, from the header and from all the rows. Throws Unsettled.
void settleNotation(const Rows& rows, Layout& layout, Collector& collector);

} // namespace hourblock::read
