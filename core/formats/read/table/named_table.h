#pragma once

#include "core/formats/read/source/collector.h"
#include "core/formats/read/table/rows.h"

#include <memory>

namespace hourblock::read {

/// A table that is no list of cuts, held whole: delimited text in any encoding, or a workbook's sheet. The
/// caller's enum numbers the columns that it wants, in the order of their names.
class NamedTable {
public:
    /// Each of `names` lists one column's headers, apart by spaces, the best first. The delimiter, the sheet
    /// and the header's line are those that show the most of them. Throws Error.
    NamedTable(Source& source, Collector& collector, std::span<const QStringView> names);

    /// Those below the header.
    const Sample& rows() const { return m_rows; }

    /// -1 for one that the table lacks.
    template <typename Column>
    int column(Column wanted) const {
        return m_columns.value(static_cast<int>(wanted), -1);
    }

    bool has(auto wanted) const { return column(wanted) >= 0; }
    QString header(auto wanted) const { return m_header.value(column(wanted)); }
    bool showsHoursAndMinutes(auto wanted) const {
        return m_traits.hourMinuteColumns.contains(column(wanted));
    }
    QString cell(const SampleRow& row, auto wanted) const {
        return row.cells.value(column(wanted)).normalized(QString::NormalizationForm_C);
    }

    /// Passes over comments and repeated headers, and notes the columns that were not wanted. After the last
    /// row, throws Error with the line and cause of each for which `read` threw one.
    void readEachRow(Collector& collector, const std::function<void(const SampleRow&)>& read) const;

private:
    Sample m_rows;
    QStringList m_header;
    QList<int> m_columns;
    Rows::Traits m_traits;
};

/// The rows of the source's delimiter or sheet for which `fit` is highest, given the first of them.
std::unique_ptr<Rows> bestRows(Source& source, Collector& collector,
                               const std::function<int(const Sample&)>& fit);

/// Every row. Throws Error for more than clocks or a grid could have.
Sample wholeTable(const Rows& rows);

/// Runs a reader of something other than cuts, and returns its notes and skipped rows. Throws what it throws,
/// with the source's name.
Reading readOther(Source& source, const ReadOptions& options, const std::function<void(Collector&)>& read);

} // namespace hourblock::read
