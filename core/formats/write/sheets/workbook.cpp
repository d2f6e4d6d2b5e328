#include "core/formats/write/sheets/workbook.h"

#include "core/formats/write/text/xml_text.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <QBuffer>
#include <QLocale>
#include <QRegularExpression>

#include <quazip.h>
#include <quazipfile.h>

// libxlsxwriter cannot share a process with QuaZip, which reads workbooks here: each brings its own minizip
// under the same symbols. So the few parts that a workbook needs (ECMA-376) are spelled out.

namespace hourblock {
namespace {

constexpr int kMostRows = 1 << 20;
constexpr int kLongestText = 32'767;
constexpr double kMillisecondsADay = 86'400'000;

const QString kSpreadsheet = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const QString kDocument = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const QString kPackage = "http://schemas.openxmlformats.org/package/2006";

/// Places in the cellXfs of kStyles.
enum class Style : quint8 { Plain, Header, Time, Length };

constexpr const char* kStyles = R"(<styleSheet xmlns="%1">
<numFmts count="1"><numFmt numFmtId="164" formatCode="yyyy\-mm\-dd\ hh:mm:ss"/></numFmts>
<fonts count="2"><font><sz val="11"/><name val="Calibri"/></font>
<font><b/><sz val="11"/><name val="Calibri"/></font></fonts>
<fills count="2"><fill><patternFill patternType="none"/></fill>
<fill><patternFill patternType="gray125"/></fill></fills>
<borders count="1"><border><left/><right/><top/><bottom/><diagonal/></border></borders>
<cellStyleXfs count="1"><xf numFmtId="0" fontId="0" fillId="0" borderId="0"/></cellStyleXfs>
<cellXfs count="4"><xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>
<xf numFmtId="0" fontId="1" fillId="0" borderId="0" xfId="0" applyFont="1"/>
<xf numFmtId="164" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/>
<xf numFmtId="46" fontId="0" fillId="0" borderId="0" xfId="0" applyNumberFormat="1"/></cellXfs>
<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>)";

constexpr const char* kSheetHead = R"(<worksheet xmlns="%1"><dimension ref="%2"/>
<sheetViews><sheetView workbookViewId="0">
<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/>
</sheetView></sheetViews><cols>%3</cols><sheetData>)";

/// Excel reads _x0041_ as "A" unless its underscore is itself spelled that way.
QString escaped(const QString& text) {
    static const QRegularExpression escapeLike("_(?=x[0-9A-Fa-f]{4}_)");
    return xmlSafe(text.left(kLongestText))
        .toHtmlEscaped()
        .replace(u'\r', "&#13;")
        .replace(escapeLike, "_x005F_");
}

/// No sheet here has more than 26 columns.
QByteArray cellName(qsizetype column, int row) {
    return char('A' + column) + QByteArray::number(row);
}

QString relationship(const QString& id, const QString& type, const QString& target) {
    return QString(R"(<Relationship Id="%1" Type="%2/%3" Target="%4"/>)").arg(id, kDocument, type, target);
}

QByteArray relationships(const QString& all) {
    return QString(R"(<Relationships xmlns="%1/relationships">%2</Relationships>)")
        .arg(kPackage, all)
        .toUtf8();
}

QString contentType(const QString& part, const QString& type) {
    return QString(R"(<Override PartName="/xl/%1" )"
                   R"(ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.%2+xml"/>)")
        .arg(part, type);
}

class Workbook {
public:
    Workbook() { m_archive.open(QuaZip::mdCreate); }

    void add(const Sheet& sheet) {
        m_rows = 0;
        QString widths;
        Row header;
        for (const Sheet::Column& column : sheet.columns) {
            header.emplace_back(column.name);
            widths += QString(R"(<col min="%1" max="%1" width="%2" customWidth="1"/>)")
                          .arg(header.size())
                          .arg(column.width);
        }
        addRow(header);
        sheet.forEachRow([this](const Row& row) { addRow(row); });

        const QByteArray range = "A1:" + cellName(sheet.columns.size() - 1, m_rows);
        const QString number = QString::number(++m_sheetCount);
        addLinkedPart("sheet" + number, "worksheet",
                      QString(kSheetHead).arg(kSpreadsheet, QString(range), widths).toUtf8() +
                          m_cells.take() + R"(</sheetData><autoFilter ref=")" + range + R"("/></worksheet>)");
        m_sheetList +=
            QString(R"(<sheet name="%1" sheetId="%2" r:id="sheet%2"/>)").arg(escaped(sheet.name), number);
        // A filter needs this name, or sorting by it can crash Excel.
        m_filters += QString(R"(<definedName name="_xlnm._FilterDatabase" localSheetId="%1" hidden="1">)"
                             "'%2'!$A$1:$%3$%4</definedName>")
                         .arg(QString::number(m_sheetCount - 1), escaped(sheet.name).replace(u'\'', "''"),
                              QChar(u'A' + int(sheet.columns.size()) - 1), QString::number(m_rows));
    }

    QByteArray finish() {
        addLinkedPart("styles", "styles", QString(kStyles).arg(kSpreadsheet).toUtf8());
        addLinkedPart("sharedStrings", "sharedStrings",
                      QString(R"(<sst xmlns="%1">)").arg(kSpreadsheet).toUtf8() + m_strings.take() +
                          "</sst>");
        addPart("xl/workbook.xml",
                QString(R"(<workbook xmlns="%1" xmlns:r="%2"><bookViews><workbookView/></bookViews>)"
                        "<sheets>%3</sheets><definedNames>%4</definedNames></workbook>")
                    .arg(kSpreadsheet, kDocument, m_sheetList, m_filters)
                    .toUtf8());
        addPart("xl/_rels/workbook.xml.rels", relationships(m_links));
        addPart("_rels/.rels", relationships(relationship("workbook", "officeDocument", "xl/workbook.xml")));
        addPart(
            "[Content_Types].xml",
            QString(
                R"(<Types xmlns="%1/content-types"><Default Extension="xml" ContentType="application/xml"/>)"
                R"(<Default Extension="rels" )"
                R"(ContentType="application/vnd.openxmlformats-package.relationships+xml"/>%2</Types>)")
                .arg(kPackage, contentType("workbook.xml", "sheet.main") + m_types)
                .toUtf8());
        m_archive.close();
        return m_bytes.data();
    }

private:
    void addRow(const Row& row) {
        if (++m_rows > kMostRows) {
            throw Error(
                Text::tr("A workbook's sheet holds %1 rows; choose fewer days, or CSV").arg(kMostRows));
        }
        m_cells << R"(<row r=")" << QByteArray::number(m_rows) << R"(">)";
        for (m_column = 0; m_column < std::ssize(row); ++m_column) {
            std::visit([this](const auto& value) { put(value); }, row[m_column]);
        }
        m_cells << "</row>";
    }

    void putCell(char type, Style style, double value) {
        m_cells << R"(<c r=")" << cellName(m_column, m_rows) << R"(" s=")" << QByteArray::number(int(style))
                << R"(" t=")" << type << R"("><v>)"
                << QByteArray::number(value, 'f', QLocale::FloatingPointShortest) << "</v></c>";
    }

    void put(const QString& text) {
        if (text.isEmpty()) {
            return;
        }
        if (!m_stringNumbers.contains(text)) {
            m_stringNumbers.insert(text, int(m_stringNumbers.size()));
            m_strings << R"(<si><t xml:space="preserve">)" << escaped(text) << "</t></si>";
        }
        putCell('s', m_rows == 1 ? Style::Header : Style::Plain, m_stringNumbers.value(text));
    }
    void put(qint64 number) { putCell('n', Style::Plain, double(number)); }
    void put(double number) { putCell('n', Style::Plain, number); }
    void put(Hundredths number) { put(int(number) / 100.0); }
    void put(Duration length) { putCell('n', Style::Length, double(length.count()) / kMillisecondsADay); }
    void put(const QDateTime& time) {
        const auto days = double(QDate(1899, 12, 30).daysTo(time.date()));
        putCell('n', Style::Time, days + time.time().msecsSinceStartOfDay() / kMillisecondsADay);
    }

    void addLinkedPart(const QString& name, const QString& type, const QByteArray& xml) {
        const QString path = (type == u"worksheet" ? "worksheets/" : "") + name + ".xml";
        addPart("xl/" + path, xml);
        m_links += relationship(name, type, path);
        m_types += contentType(path, type);
    }

    void addPart(const QString& path, const QByteArray& xml) {
        QuaZipFile part(&m_archive);
        if (!part.open(QIODevice::WriteOnly, QuaZipNewInfo(path)) ||
            part.write(R"(<?xml version="1.0" encoding="UTF-8" standalone="yes"?>)") < 0 ||
            part.write(xml) < 0) {
            throw Error(Text::tr("Cannot pack %1 into the workbook").arg(path));
        }
    }

    QBuffer m_bytes;
    QuaZip m_archive{&m_bytes};
    QString m_sheetList;
    QString m_filters;
    QString m_links;
    QString m_types;
    int m_sheetCount = 0;
    Sink m_strings;
    QHash<QString, int> m_stringNumbers;
    Sink m_cells;
    int m_rows = 0;
    qsizetype m_column = 0;
};

} // namespace

QByteArray toWorkbook(const QList<Sheet>& sheets) {
    Workbook book;
    for (const Sheet& sheet : sheets) {
        book.add(sheet);
    }
    return book.finish();
}

} // namespace hourblock
