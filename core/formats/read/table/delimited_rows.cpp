#include "core/formats/read/table/delimited_rows.h"

#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/source.h"
#include "core/formats/read/table/headers.h"

#include <deque>

namespace hourblock::read {
namespace {

bool isLineEnd(QChar c) {
    return c == u'\n' || c == u'\r';
}

/// Undoes the apostrophe that keeps a spreadsheet from taking a cell for a formula.
QStringView withoutGuard(QStringView cell) {
    const auto* first = std::ranges::find_if(cell, [](QChar c) { return c != u'\''; });
    const bool guarded =
        first != cell.begin() && first != cell.end() && QStringView(u"=+-@\t\r").contains(*first);
    return guarded ? cell.sliced(1) : cell;
}

class Splitter {
public:
    Splitter(QStringView text, QChar delimiter) : m_text(text), m_delimiter(delimiter) {}

    bool atEnd() const { return m_at >= m_text.size(); }

    Row nextRow() {
        const int line = m_line;
        m_cells.clear();
        m_unescaped.clear();
        do {
            const std::optional<QStringView> inQuotes = quotedCell();
            const QStringView cell = inQuotes ? *inQuotes : plainCell();
            if (cell.size() > kMostCellCharacters) {
                refuse(Limit::CellSize, line);
            }
            if (std::ssize(m_cells) == kMostColumns) {
                refuse(Limit::Columns, line);
            }
            m_cells.push_back(withoutGuard(cell).trimmed());
        } while (passDelimiter());
        m_at += lineEndAt(m_text, m_at);
        ++m_line;
        m_usualDelimiters = m_cells.size() > 1 ? std::ssize(m_cells) - 1 : m_usualDelimiters;
        return {line, static_cast<double>(m_at) / static_cast<double>(m_text.size()), m_cells};
    }

private:
    bool passDelimiter() {
        const bool found = !atEnd() && m_text[m_at] == m_delimiter;
        m_at += found ? 1 : 0;
        return found;
    }

    bool endsCell(qsizetype at) const {
        return at >= m_text.size() || m_text[at] == m_delimiter || isLineEnd(m_text[at]);
    }

    qsizetype pastSpaces(qsizetype at) const {
        while (!endsCell(at) && m_text[at].isSpace()) {
            ++at;
        }
        return at;
    }

    QStringView plainCell() {
        const qsizetype start = m_at;
        while (!endsCell(m_at)) {
            ++m_at;
        }
        return m_text.sliced(start, m_at - start);
    }

    /// The first quote from `at` that is not doubled, or -1.
    qsizetype closingQuote(qsizetype at) const {
        while ((at = m_text.indexOf(u'"', at)) >= 0 && m_text.sliced(at + 1).startsWith(u'"')) {
            at += 2;
        }
        return at;
    }

    /// Whether quotes that span lines are two strays, such as `"Heroes` and `12"`, on two complete rows.
    bool joinsWholeRows(qsizetype open, qsizetype close) const {
        const auto* firstEnd = std::find_if(m_text.begin() + open, m_text.end(), isLineEnd);
        const auto* lastEnd = std::find_if(m_text.begin() + close, m_text.end(), isLineEnd);
        const auto* lastStart =
            std::find_if(std::reverse_iterator(m_text.begin() + close), m_text.rend(), isLineEnd).base();
        const QList<QStringView> firstCells = QStringView(m_text.begin() + open, firstEnd).split(m_delimiter);
        return m_usualDelimiters > 0 &&
               (!m_cells.empty() || std::ranges::any_of(firstCells, mayBeDuration)) &&
               firstCells.size() - 1 + std::ssize(m_cells) == m_usualDelimiters &&
               std::count(lastStart, lastEnd, m_delimiter) == m_usualDelimiters;
    }

    std::optional<QStringView> quotedCell() {
        const qsizetype open = pastSpaces(m_at);
        if (open >= m_text.size() || m_text[open] != u'"') {
            return std::nullopt;
        }
        const qsizetype close = closingQuote(open + 1);
        if (close < 0 || !endsCell(pastSpaces(close + 1))) {
            return std::nullopt;
        }
        const QStringView cell = m_text.sliced(open + 1, close - open - 1);
        if (std::ranges::any_of(cell, isLineEnd)) {
            if (joinsWholeRows(open, close)) {
                return std::nullopt;
            }
            m_line += std::max(cell.count(u'\n'), cell.count(u'\r'));
        }
        m_at = pastSpaces(close + 1);
        if (cell.size() > 2 * kMostCellCharacters) {
            return cell; // It is past the limit even without its doubled quotes.
        }
        return cell.contains(u'"')
                   ? QStringView(m_unescaped.emplace_back(cell.toString().replace("\"\"", "\"")))
                   : cell;
    }

    QStringView m_text;
    QChar m_delimiter;
    qsizetype m_at = 0;
    qsizetype m_usualDelimiters = 0;
    int m_line = 1;
    std::vector<QStringView> m_cells;
    std::deque<QString> m_unescaped;
};

} // namespace

DelimitedRows::DelimitedRows(QStringView text, QChar delimiter) : m_text(text), m_delimiter(delimiter) {
    traits.mayHaveDecimalComma = delimiter == u';';
}

void DelimitedRows::scan(const std::function<bool(const Row&)>& visit) const {
    for (Splitter splitter(m_text, m_delimiter); !splitter.atEnd();) {
        if (const Row row = splitter.nextRow(); row.width() > 0 && !visit(row)) {
            return;
        }
    }
}

qsizetype DelimitedRows::mostRows() const {
    return std::max(m_text.count(u'\n'), m_text.count(u'\r')) + 1;
}

} // namespace hourblock::read
