#include "core/formats/write/sheets/report_sheets.h"

#include "core/formats/write/sheets/workbook.h"
#include "core/formats/write/text/json_writer.h"
#include "core/formats/write/text/text_table.h"
#include "core/model/error.h"
#include "core/model/text.h"

namespace hourblock {
namespace {

void writeCellField(JsonWriter& json, const QString& name, const Cell& cell) {
    if (const auto* duration = std::get_if<Duration>(&cell)) {
        json.field(QString(name + "_ms"), duration->count());
    } else if (const auto* number = std::get_if<qint64>(&cell)) {
        json.field(name, *number);
    } else if (const auto* fraction = std::get_if<double>(&cell)) {
        json.field(name, *fraction);
    } else {
        json.optionalField(name, textOf(cell));
    }
}

void writeSheetObjects(JsonWriter& json, const Sheet& sheet) {
    sheet.forEachRow([&](const Row& row) {
        json.object([&] {
            for (qsizetype column = 0; column < sheet.columns.size(); ++column) {
                writeCellField(json, sheet.columns[column].name, row[column]);
            }
        });
    });
}

Sheet totalsSheet(const ReportSheets& report) {
    Sheet sheet{"Summary"};
    Row row;
    for (const auto& [name, cell] : report.totals) {
        sheet.columns.append({name, 16});
        row.push_back(cell);
    }
    sheet.forEachRow = [row](const Sheet::RowTaker& take) { take(row); };
    return sheet;
}

QString sheetAsTable(const Sheet& sheet) {
    QList<QStringList> rows(1);
    std::ranges::transform(sheet.columns, std::back_inserter(rows.first()), &Sheet::Column::name);
    QByteArray alignments(sheet.columns.size(), 'l');
    sheet.forEachRow([&](const Row& row) {
        QStringList& cells = rows.emplace_back();
        for (const Cell& cell : row) {
            const auto* time = std::get_if<QDateTime>(&cell);
            if (time == nullptr && !std::holds_alternative<QString>(cell)) {
                alignments[cells.size()] = 'r';
            }
            cells << (time != nullptr ? time->toString(u"yyyy-MM-dd HH:mm:ss") : textOf(cell));
        }
    });
    TextTable table(alignments);
    for (const QStringList& row : std::as_const(rows)) {
        table.add(row);
    }
    return table.text();
}

} // namespace

QByteArray writeReportSheets(const ReportSheets& report, const QString& format) {
    Sink out;
    if (format == u"csv") {
        writeAsCsv(report.sheets.first(), out);
    } else if (format == u"xlsx") {
        out << toWorkbook(report.sheets + QList{totalsSheet(report)});
    } else if (format == u"json") {
        JsonWriter json(out);
        json.object([&] {
            for (const auto& [name, cell] : report.totals) {
                writeCellField(json, name, cell);
            }
            for (const Sheet& sheet : report.sheets) {
                json.key(sheet.name.toLower().replace(u' ', u'_')).array([&] {
                    writeSheetObjects(json, sheet);
                });
            }
        });
    } else if (format == u"table") {
        QStringList tables;
        std::ranges::transform(report.sheets, std::back_inserter(tables), sheetAsTable);
        out << tables.join(u'\n');
    } else {
        throw Error(Text::tr("This report cannot be written as “%1”").arg(format));
    }
    return out.take();
}

} // namespace hourblock
