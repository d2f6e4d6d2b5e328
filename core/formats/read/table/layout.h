#pragma once

#include "core/formats/read/source/collector.h"
#include "core/formats/read/table/rows.h"

namespace hourblock::read {

enum class KindStyle : quint8 {
    Named,  ///< Every row names its kind.
    Sparse, ///< Commercials are named among other things: "Drama", "Quiz", "Advert".
    Codes,  ///< Among codes and genres, in which only a plain word names a kind.
    YesOrNo ///< Whether it is a commercial.
};

/// A column that counts the plays of a day or a week.
struct DateColumn {
    int column = 0;
    QDate from;
    QDate to;
};

/// Fields, each with a column that an earlier reading showed not to hold it.
using Rejections = QList<std::pair<Field, int>>;

/// Where a table keeps what. A column that it lacks is -1.
struct Layout {
    int firstHeaderLine = 0;
    int headerLine = 0; ///< Its last, where it has several.
    int unitsLine = 0;  ///< A row of units below the header.
    QStringList header; ///< One for each column, empty where it has no name.
    bool hasHeader = false;
    qsizetype usualCells = 0;   ///< In a row, with the empty ones at its end.
    bool isLibrary = false;     ///< Another program's export, in which a duration of 0 is unknown.
    bool startsWithSet = false; ///< Serato's first row stands for the whole set.
    QMap<Field, int> columns;
    Rejections rejections;
    QMap<Field, QString> given; ///< Above the header, for every row.
    bool looseHours = false;    ///< An agency's times, which need not be whole hours.
    KindStyle kindStyle = KindStyle::Named;

    int spareDuration = -1; ///< For rows whose duration cell is empty.
    int wholeHours = -1;    ///< These two stand beside a column of minutes.
    int seconds = -1;
    int day = -1; ///< These two go with the starts.
    int channel = -1;
    int firstHour = -1; ///< An order's hours, in two columns.
    int endHour = -1;
    QList<int> dayColumns; ///< An order's days as seven columns of ticks, from Monday.
    QList<DateColumn> dateColumns;
    QList<int> tagLists; ///< Their cells are tags.
    QList<int> tagFlags; ///< Their names are, where a cell says yes.
    int folder = -1;     ///< Goes before the file's name.
    int block = -1;      ///< These two are in our own exports.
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
        const std::array helpers{spareDuration, wholeHours, seconds, day,        channel,
                                 firstHour,     endHour,    folder,  blockLength};
        return std::ranges::count(columns, column) + std::ranges::count(helpers, column) +
                   dayColumns.count(column) + tagLists.count(column) + tagFlags.count(column) +
                   std::ranges::count(dateColumns, column, &DateColumn::column) >
               0;
    }

    bool rejects(Field field, int column) const { return rejections.contains(std::pair(field, column)); }
    bool hasRejected(Field field) const {
        return std::ranges::count(rejections, field, &Rejections::value_type::first) > 0;
    }
    bool holdsOrders() const { return columns.contains(Field::Plays) || !dateColumns.isEmpty(); }

    /// For a message: “Time”, or column 3.
    QString nameOf(int column) const;

    /// Whether rows can have a duration at all.
    bool givesDurations() const {
        return columns.contains(Field::Length) || columns.contains(Field::Start) ||
               columns.contains(Field::File);
    }

    bool isData(int line) const { return line > headerLine && line != unitsLine; }
};

/// Finds the header and the columns from the first rows. Throws Error for an option that does not fit.
Layout findLayout(const Rows& rows, const ReadOptions& options, Detection& detection,
                  const Rejections& rejections = {});

/// The first rows below the header.
Sample dataSample(const Rows& rows, const Layout& layout);

/// Settles how numbers and dates are read, from the header and from all the rows. Throws Unsettled.
void settleNotation(const Rows& rows, Layout& layout, Collector& collector);

} // namespace hourblock::read
