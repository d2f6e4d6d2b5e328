#pragma once

#include "core/formats/read/source/collector.h"
#include "core/formats/read/table/rows.h"

namespace hourblock::read {

enum class KindStyle : quint8 {
    Named,  ///< Every row names its kind.
    Sparse, ///< Commercials are named among other things: "Drama", "Quiz", "Advert".
    YesOrNo ///< Whether it is a commercial.
};

/// Where a table keeps what. A column that it lacks is -1.
struct Layout {
    int headerLine = 0;
    int unitsLine = 0;  ///< A row of units below the header.
    QStringList header; ///< One for each column, empty where it has no name.
    bool hasHeader = false;
    qsizetype usualCells = 0;   ///< In a row, with the empty ones at its end.
    bool isLibrary = false;     ///< Another program's export, in which a duration of 0 is unknown.
    bool startsWithSet = false; ///< Serato's first row stands for the whole set.
    QMap<Field, int> columns;
    KindStyle kindStyle = KindStyle::Named;

    int spareDuration = -1; ///< For rows whose duration cell is empty.
    int wholeHours = -1;    ///< These two stand beside a column of minutes.
    int seconds = -1;
    int startTime = -1; ///< Times of day, in a table without durations.
    int endTime = -1;
    int firstHour = -1; ///< An order's hours, in two columns.
    int endHour = -1;
    QList<int> dayColumns; ///< An order's days as seven columns of ticks, from Monday.
    int folder = -1;       ///< Goes before the file's name.
    int block = -1;        ///< These two are in our own exports.
    int arrival = -1;
    int blockLength = -1;

    DurationStyle style;
    DurationStyle spareStyle;
    Measure measure = Measure::File;
    QMap<Field, Unit> cueUnits; ///< Of bare numbers.
    Per per = Per::Flight;      ///< As the header of the plays says.
    bool mayBeHours = false;    ///< The rows' starts fit durations such as 1:30 in hours.
    bool minutesTypedAsHours = false;
    std::optional<DateOrder> dateOrder;

    int operator[](Field field) const { return columns.value(field, -1); }

    bool uses(int column) const {
        const std::array helpers{spareDuration, wholeHours, seconds, startTime,  endTime,
                                 firstHour,     endHour,    folder,  blockLength};
        return std::ranges::count(columns, column) + std::ranges::count(helpers, column) +
                   dayColumns.count(column) >
               0;
    }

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
