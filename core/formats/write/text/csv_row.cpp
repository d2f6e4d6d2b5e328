#include "core/formats/write/text/csv_row.h"

#include <algorithm>

namespace hourblock {
namespace {

bool isNegativeNumber(QStringView cell) {
    return cell.size() > 1 && cell.front() == u'-' &&
           std::ranges::all_of(cell.sliced(1), [](QChar c) { return c.isDigit() || c == u'.'; });
}

/// Apostrophes before a formula sign get one more, so that removing one always restores the text.
bool needsGuard(QStringView cell) {
    const auto* first = std::ranges::find_if(cell, [](QChar c) { return c != u'\''; });
    return first != cell.end() && QStringView(u"=+-@\t\r").contains(*first) && !isNegativeNumber(cell);
}

bool needsQuotes(QStringView cell) {
    const auto special = [](QChar c) {
        return c == u',' || c == u'"' || c == u';' || c == u'\n' || c == u'\r' || c == u'\t';
    };
    return std::ranges::any_of(cell, special) || cell.trimmed().size() != cell.size();
}

} // namespace

QByteArray csvRow(const QStringList& cells) {
    QString row;
    for (QString cell : cells) {
        if (needsGuard(cell)) {
            cell.prepend(u'\'');
        }
        row += needsQuotes(cell) ? u'"' + cell.replace(u'"', QStringLiteral("\"\"")) + u'"' : cell;
        row += u',';
    }
    row.chop(1);
    return row.toUtf8() + '\n';
}

} // namespace hourblock
