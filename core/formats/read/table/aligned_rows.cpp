#include "core/formats/read/table/aligned_rows.h"

#include "core/formats/read/table/headers.h"

namespace hourblock::read {
namespace {

constexpr int kDeepestAlignedHeader = 20;
constexpr int kTitleAndDuration = 3;

/// A cell, by where it stands in its line.
struct Span {
    qsizetype start = 0;
    qsizetype end = 0;

    QStringView in(QStringView line) const { return line.sliced(start, end - start); }
};

struct Header {
    int line = 0;
    qsizetype gap = 0; ///< How many spaces part the cells.
    QList<Span> columns;
};

QList<Span> spansOf(QStringView line, qsizetype gap) {
    QList<Span> spans;
    for (qsizetype at = 0; at < line.size(); ++at) {
        if (line[at].isSpace()) {
            continue;
        }
        if (spans.isEmpty() || at - spans.last().end >= gap) {
            spans.append({at, at});
        }
        spans.last().end = at + 1;
    }
    return spans;
}

std::optional<Header> findHeader(QStringView text) {
    const auto isDelimiter = [](QChar c) { return QStringView(u",;\t|").contains(c); };
    for (Lines lines(text); lines.next() && lines.number() <= kDeepestAlignedHeader;) {
        if (std::ranges::any_of(lines.text(), isDelimiter)) {
            return std::nullopt;
        }
        for (const qsizetype gap : {2, 1}) {
            const QList<Span> columns = spansOf(lines.text(), gap);
            QStringList names;
            for (const Span span : columns) {
                names.append(span.in(lines.text()).toString());
            }
            // With single spaces only the first column can hold several words, and prose must not pass.
            const bool plain = gap > 1 || std::ranges::all_of(names, [](const QString& name) {
                                   return meaningOf(name).has_value();
                               });
            if (plain && headerScore(names) >= kTitleAndDuration) {
                return Header{lines.number(), gap, columns};
            }
        }
    }
    return std::nullopt;
}

/// The first column whose name the cell stands under, or else the last that starts before it.
qsizetype columnOf(Span cell, const QList<Span>& columns) {
    const auto next = std::ranges::find_if(columns, [&](Span name) { return name.end > cell.start; });
    const bool under = next != columns.end() && next->start < cell.end;
    return std::max<qsizetype>(0, next - columns.begin() - (under ? 0 : 1));
}

void addCells(QStringView line, const Header& header, StoredRows& rows) {
    const QList<Span> cells = spansOf(line, header.gap);
    const qsizetype surplus = cells.size() - header.columns.size();
    std::vector<std::optional<Span>> placed(header.columns.size());
    for (qsizetype index = 0; index < cells.size(); ++index) {
        const bool byCount = surplus == 0 || header.gap == 1;
        std::optional<Span>& place =
            placed[byCount ? std::max<qsizetype>(0, index - std::max<qsizetype>(0, surplus))
                           : columnOf(cells[index], header.columns)];
        place = Span{place.value_or(cells[index]).start, cells[index].end};
    }
    for (int column = 0; column < std::ssize(placed); ++column) {
        rows.set(column, placed[column].value_or(Span()).in(line));
    }
}

} // namespace

std::optional<StoredRows> alignedRows(QStringView text, Collector& collector) {
    const std::optional<Header> header = findHeader(text.left(8192));
    if (!header) {
        return std::nullopt;
    }
    StoredRows rows;
    for (Lines lines(text); lines.next();) {
        collector.step(0);
        rows.startRow(lines.number());
        if (lines.number() < header->line) {
            rows.set(0, lines.text());
        } else {
            addCells(lines.text(), *header, rows);
        }
    }
    return rows;
}

} // namespace hourblock::read
