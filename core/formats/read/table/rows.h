#pragma once

#include <QStringList>

#include <algorithm>
#include <functional>
#include <optional>
#include <span>
#include <vector>

namespace hourblock::read {

/// Valid only while it is being visited.
struct Row {
    int line = 0;
    double fraction = 0;                ///< How far through the table it is.
    std::span<const QStringView> cells; ///< Trimmed.

    /// Empty for a column that the row lacks, and for -1.
    QStringView at(int column) const {
        return column >= 0 && column < std::ssize(cells) ? cells[column] : QStringView();
    }

    /// Up to the last cell that holds something.
    int width() const;

    /// That holds something.
    QStringView firstCell() const { return *std::ranges::find_if_not(cells, &QStringView::isEmpty); }
    qsizetype filled() const {
        return std::ssize(cells) - std::ranges::count_if(cells, &QStringView::isEmpty);
    }
};

/// A table's cells as text, wherever they come from.
class Rows {
public:
    /// What a source knows that its cells' text does not show.
    struct Traits {
        std::optional<QChar> decimalMark;
        bool mayHaveDecimalComma = false;
        QList<int> hourMinuteColumns; ///< Cells that a spreadsheet shows as h:mm.
        QStringList keys;             ///< A header that is no row. Row::line then counts entries, not lines.
    };

    virtual ~Rows() = default;

    /// Visits each row that holds something, from the first, until `visit` returns false.
    virtual void scan(const std::function<bool(const Row&)>& visit) const = 0;

    /// No fewer than there are.
    virtual qsizetype mostRows() const = 0;

    Traits traits;
};

/// Rows held in memory, all their text in one piece.
class StoredRows : public Rows {
public:
    /// Both throw Error past a limit.
    void startRow(int line);
    void set(int column, QStringView text);

    void scan(const std::function<bool(const Row&)>& visit) const override;
    qsizetype mostRows() const override { return std::ssize(m_rows); }

private:
    struct Cell {
        int column = 0;
        int start = 0;
        int size = 0;
    };
    struct Start {
        int line = 0;
        size_t firstCell = 0;
    };

    QString m_text;
    std::vector<Cell> m_cells;
    std::vector<Start> m_rows;
    qint64 m_area = 0; ///< The cells of the earlier rows, with the empty ones between.
    qint64 m_rowWidth = 0;
};

/// A copy of one of a table's first rows, to guess from.
struct SampleRow {
    int line = 0;
    QStringList cells;
};
using Sample = QList<SampleRow>;

Sample sampleOf(const Rows& rows, qsizetype mostRows, qsizetype mostCells = 50'000);

} // namespace hourblock::read
