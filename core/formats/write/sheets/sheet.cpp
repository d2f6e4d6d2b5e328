#include "core/formats/write/sheets/sheet.h"

#include "core/formats/write/text/csv_row.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

QStringList headerOf(const Sheet& sheet) {
    QStringList names;
    for (const Sheet::Column& column : sheet.columns) {
        names.append(column.name);
    }
    return names;
}

QString offsetOf(const QDateTime& local) {
    const int minutes = std::abs(local.offsetFromUtc()) / 60;
    return QString::asprintf("%c%02d:%02d", local.offsetFromUtc() < 0 ? '-' : '+', minutes / 60,
                             minutes % 60);
}

QString shownText(const Cell& cell) {
    const auto* time = std::get_if<QDateTime>(&cell);
    return time != nullptr ? time->toString(u"yyyy-MM-dd HH:mm:ss") : textOf(cell);
}

QStringList textsOf(const Row& row, QString (*spell)(const Cell&)) {
    QStringList texts;
    texts.reserve(std::ssize(row));
    std::ranges::transform(row, std::back_inserter(texts), spell);
    return texts;
}

} // namespace

QString textOf(const Cell& cell) {
    struct Speller {
        QString operator()(const QString& text) const { return text; }
        QString operator()(qint64 number) const { return QString::number(number); }
        QString operator()(double number) const { return QString::number(number, 'f', 1); }
        QString operator()(Hundredths number) const { return QString::number(int(number) / 100.0); }
        QString operator()(Duration duration) const { return formatDuration(duration); }
        QString operator()(const QDateTime& time) const {
            return time.date().toString(Qt::ISODate) + u'T' + time.time().toString(Qt::ISODateWithMs) +
                   offsetOf(time);
        }
    };
    return std::visit(Speller(), cell);
}

Sheet withOffsets(Sheet sheet) {
    const qsizetype start = headerOf(sheet).indexOf("start");
    sheet.columns.append({"utc_offset", 12});
    sheet.forEachRow = [start, plain = sheet.forEachRow](const Sheet::RowTaker& take) {
        plain([&](Row row) {
            row.emplace_back(offsetOf(std::get<QDateTime>(row[start])));
            take(row);
        });
    };
    return sheet;
}

void writeAsCsv(const Sheet& sheet, Sink& out) {
    out << csvRow(headerOf(sheet));
    sheet.forEachRow([&](const Row& row) { out << csvRow(textsOf(row, textOf)); });
}

QString firstRowsAsText(const QList<Sheet>& sheets) {
    constexpr qint64 kShown = 100;
    QString text;
    for (const Sheet& sheet : sheets) {
        TextTable table({});
        table.add(headerOf(sheet));
        qint64 rows = 0;
        sheet.forEachRow([&](const Row& row) {
            if (++rows <= kShown) {
                table.add(textsOf(row, shownText));
            }
        });
        text += Text::tr("Sheet “%1”").arg(sheet.name) + u'\n' + table.text();
        text += rows > kShown ? Text::tr("and %1 more").arg(rows - kShown) + "\n\n" : "\n";
    }
    return text;
}

} // namespace hourblock
