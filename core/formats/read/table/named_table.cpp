#include "core/formats/read/table/named_table.h"

#include "core/formats/read/table/delimited_rows.h"
#include "core/formats/read/values/words.h"
#include "core/formats/read/workbook/workbook.h"
#include "core/model/text.h"

#include <QRegularExpression>

namespace hourblock::read {
namespace {

constexpr qsizetype kRowsToJudge = 50;

/// Its message names the source already.
class RowsRefused : public Error {
public:
    using Error::Error;
};

/// For each of `names`, its column or -1.
QList<int> columnsNamed(const QStringList& header, std::span<const QStringView> names) {
    static const QRegularExpression remark(R"([(\[].*|[ _](?:ms|s|secs?|seconds|mins?|minutes)$)",
                                           QRegularExpression::CaseInsensitiveOption);
    QStringList keys;
    for (const QString& cell : header) {
        keys.append(folded(cell.left(80).remove(remark)));
    }
    QList<int> columns;
    for (const QStringView spellings : names) {
        const QStringList words = foldedWords(spellings);
        const auto found = std::ranges::find_first_of(words, keys);
        columns.append(found == words.end() ? -1 : static_cast<int>(keys.indexOf(*found)));
    }
    return columns;
}

/// The first column tells which table it is, so it outweighs those that other tables have too.
int headerFit(const SampleRow& row, std::span<const QStringView> names) {
    const QList<int> columns = columnsNamed(row.cells, names);
    return static_cast<int>(columns.size() - columns.count(-1)) + (columns.first() >= 0 ? 1 : 0);
}

} // namespace

std::unique_ptr<Rows> bestRows(Source& source, Collector& collector,
                               const std::function<int(const Sample&)>& fit) {
    const auto fitOfRows = [&](const Rows& rows) { return fit(sampleOf(rows, kRowsToJudge)); };
    if (isWorkbook(source)) {
        return std::make_unique<StoredRows>(chosenSheet(source, collector, fitOfRows));
    }
    const QChar delimiter =
        collector.options().delimiter.value_or(std::ranges::max(QStringView(u"\t;,|"), {}, [&](QChar c) {
            return fitOfRows(DelimitedRows(source.text().left(50'000), c));
        }));
    collector.detection().delimiter = delimiter;
    return std::make_unique<DelimitedRows>(source.text(), delimiter);
}

Sample wholeTable(const Rows& rows) {
    constexpr qsizetype kMostHeld = 2'000'000;
    Sample all = sampleOf(rows, kMostHeld, kMostHeld);
    qsizetype cells = 0;
    for (const SampleRow& row : std::as_const(all)) {
        cells += row.cells.size();
    }
    if (cells >= kMostHeld) {
        throw Error(Text::tr("it is past the limit of %1 cells").arg(kMostHeld));
    }
    return all;
}

NamedTable::NamedTable(Source& source, Collector& collector, std::span<const QStringView> names) {
    const auto fitOfRow = [names](const SampleRow& row) { return headerFit(row, names); };
    const std::unique_ptr<Rows> rows = bestRows(source, collector, [&](const Sample& sample) {
        return sample.isEmpty() ? 0 : fitOfRow(std::ranges::max(sample, {}, fitOfRow));
    });
    m_traits = rows->traits;
    m_rows = wholeTable(*rows);
    const Sample top = m_rows.mid(0, kRowsToJudge);
    const int line = collector.options().headerLine.value_or(0);
    const auto header = line > 0 ? std::ranges::find(top, line, &SampleRow::line)
                                 : std::ranges::max_element(top, {}, fitOfRow);
    if (header != top.end()) {
        m_header = header->cells;
        m_columns = columnsNamed(m_header, names);
        m_rows.remove(0, header - top.begin() + 1);
    }
}

void NamedTable::readEachRow(Collector& collector, const std::function<void(const SampleRow&)>& read) const {
    static const QRegularExpression remark(R"(^(?:#|//|[-=:| ]+$))");
    QList<Skipped> faults;
    QStringList unread;
    for (const SampleRow& row : m_rows) {
        const QString text = row.cells.join(u' ').trimmed();
        const bool repeatsHeader = folded(text) == folded(m_header.join(u' '));
        if (repeatsHeader ||
            (text.contains(remark) && (text == row.cells.first() || folded(text).isEmpty()))) {
            continue;
        }
        try {
            if (row.cells.size() > m_header.size() &&
                !row.cells.mid(m_header.size()).join(QString()).isEmpty()) {
                throw Error(Text::tr(
                    "it has more cells than the header; put a cell that holds the separator in quotes"));
            }
            read(row);
        } catch (const Unsettled&) {
            throw;
        } catch (const Error& error) {
            faults.append({collector.detection().source, row.line, messageOf(error)});
        }
    }
    if (!faults.isEmpty()) {
        throw RowsRefused(describe(faults));
    }
    for (int index = 0; index < m_header.size(); ++index) {
        if (!m_columns.contains(index) && !m_header[index].isEmpty()) {
            unread.append(quoted(m_header[index]));
        }
    }
    if (!unread.isEmpty()) {
        collector.note(Text::tr("nothing was read from %1").arg(unread.join(", ")));
    }
}

Reading readOther(Source& source, const ReadOptions& options, const std::function<void(Collector&)>& read) {
    const Progress silent;
    Collector collector(source, options, silent);
    try {
        read(collector);
        return collector.remarks();
    } catch (const RowsRefused&) {
        throw;
    } catch (const Unsettled& open) {
        throw Error(collector.fail(messageOf(open), open.setting()).problem);
    } catch (const Error& error) {
        throw Error(collector.fail(messageOf(error), std::nullopt).problem);
    }
}

} // namespace hourblock::read
