#include "core/formats/read/table/rows.h"

#include "core/formats/read/source/limits.h"

namespace hourblock::read {

int Row::width() const {
    auto width = static_cast<int>(cells.size());
    while (width > 0 && cells[width - 1].isEmpty()) {
        --width;
    }
    return width;
}

void StoredRows::startRow(int line) {
    if (!m_rows.empty() && m_rows.back().firstCell == m_cells.size()) {
        m_rows.pop_back();
    }
    if (std::ssize(m_rows) > kMostRows) {
        refuse(Limit::Rows);
    }
    m_area += std::exchange(m_rowWidth, 0);
    m_rows.push_back({line, m_cells.size()});
}

void StoredRows::set(int column, QStringView text) {
    text = text.trimmed();
    if (text.isEmpty() || m_rows.empty()) {
        return;
    }
    if (column >= kMostColumns) {
        refuse(Limit::Columns, traits.keys.isEmpty() ? m_rows.back().line : 0);
    }
    if (text.size() > kMostCellCharacters) {
        refuse(Limit::CellSize, traits.keys.isEmpty() ? m_rows.back().line : 0);
    }
    m_rowWidth = std::max<qint64>(m_rowWidth, column + 1);
    if (std::max<qint64>(m_area + m_rowWidth, std::ssize(m_cells)) > kMostCells) {
        refuse(Limit::Cells);
    }
    // A small workbook can use one long shared text in every cell.
    if ((m_text.size() + text.size()) * qsizetype{sizeof(QChar)} > kMostUnpackedBytes) {
        refuse(Limit::UnpackedSize);
    }
    m_cells.push_back({column, static_cast<int>(m_text.size()), static_cast<int>(text.size())});
    m_text += text;
}

void StoredRows::scan(const std::function<bool(const Row&)>& visit) const {
    std::vector<QStringView> cells;
    for (size_t row = 0; row < m_rows.size(); ++row) {
        cells.clear();
        const size_t end = row + 1 < m_rows.size() ? m_rows[row + 1].firstCell : m_cells.size();
        for (size_t at = m_rows[row].firstCell; at < end; ++at) {
            const Cell& cell = m_cells[at];
            cells.resize(std::max<size_t>(cells.size(), cell.column + 1));
            cells[cell.column] = QStringView(m_text).sliced(cell.start, cell.size);
        }
        const double fraction = static_cast<double>(row) / static_cast<double>(m_rows.size());
        if (!cells.empty() && !visit({m_rows[row].line, fraction, cells})) {
            return;
        }
    }
}

Sample sampleOf(const Rows& rows, qsizetype mostRows, qsizetype mostCells) {
    Sample sample;
    qsizetype cells = 0;
    rows.scan([&](const Row& row) {
        SampleRow& copy = sample.emplace_back(SampleRow{.line = row.line});
        for (const QStringView cell : row.cells) {
            copy.cells.append(cell.toString());
        }
        cells += copy.cells.size();
        return sample.size() < mostRows && cells < mostCells;
    });
    return sample;
}

} // namespace hourblock::read
