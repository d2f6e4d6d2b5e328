#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/reader.h"
#include "core/formats/read/source/xml.h"
#include "core/formats/read/table/layout.h"
#include "core/formats/read/table/table.h"
#include "core/formats/read/values/words.h"
#include "core/formats/read/workbook/archive.h"
#include "core/formats/read/workbook/number_formats.h"
#include "core/model/text.h"

#include <QDir>
#include <QRegularExpression>

namespace hourblock::read {
namespace {

struct Sheet {
    QString name;
    QString member;
    bool hidden = false;
};

/// A workbook spells a control character "_x000D_".
QString unescaped(const QString& text) {
    static const QRegularExpression escape("_x([0-9A-Fa-f]{4})_");
    if (!text.contains(u"_x")) {
        return text;
    }
    QString result;
    qsizetype from = 0;
    for (const QRegularExpressionMatch& match : escape.globalMatch(text)) {
        result +=
            text.sliced(from, match.capturedStart() - from) + QChar(match.captured(1).toUShort(nullptr, 16));
        from = match.capturedEnd();
    }
    return result + text.sliced(from);
}

/// The value or the runs of text in the current element, without formulas and phonetic hints.
QString contentOf(Xml& xml) {
    QString content;
    for (const int depth = xml.depth(); xml.nextWithin(depth);) {
        if (xml.name() == u"t" || xml.name() == u"v") {
            content += xml.text();
        } else if (xml.name() == u"rPh") {
            xml.text();
        }
        if (content.size() > kMostCellCharacters) {
            refuse(Limit::CellSize);
        }
    }
    return unescaped(content);
}

/// 1 for "B7", or `absent` where the reference names no column.
int columnOf(QStringView reference, int absent) {
    int column = 0;
    for (const QChar c : reference.left(4)) {
        if (c >= u'A' && c <= u'Z') {
            column = column * 26 + c.unicode() - u'A' + 1;
        }
    }
    return column > 0 ? column - 1 : absent;
}

class Workbook {
public:
    Workbook(const QByteArray& bytes, Collector& collector) : m_archive(bytes), m_collector(collector) {
        QHash<QString, QString> members;
        QString strings = "xl/sharedStrings.xml";
        m_archive.withXml("xl/_rels/workbook.xml.rels", [&](Xml& xml) {
            while (xml.next()) {
                const QString target = xml.attribute(u"Target");
                const QString member =
                    QDir::cleanPath(target.startsWith(u'/') ? target.sliced(1) : "xl/" + target);
                members.insert(xml.attribute(u"Id"), member);
                strings = xml.attribute(u"Type").endsWith(u"/sharedStrings") ? member : strings;
            }
        });
        m_archive.withXml("xl/workbook.xml", [&](Xml& xml) { readIndex(xml, members); });
        if (m_sheets.isEmpty()) {
            throw Error(
                Text::tr("it is a zip file but not an xlsx workbook; unpack it, or save it as xlsx or CSV"));
        }
        m_archive.withXml("xl/styles.xml", [&](Xml& xml) { m_styles = readStyles(xml); });
        m_archive.withXml(strings, [&](Xml& xml) {
            while (xml.next()) {
                m_collector.step(0);
                if (xml.name() == u"si") {
                    m_strings.append(contentOf(xml));
                }
                if (m_strings.size() > kMostCells) {
                    refuse(Limit::Cells);
                }
            }
        });
    }

    const QList<Sheet>& sheets() const { return m_sheets; }

    StoredRows rowsOf(const Sheet& sheet) {
        StoredRows rows;
        rows.traits.decimalMark = u'.';
        m_archive.withXml(sheet.member, [&](Xml& xml) { readSheet(xml, rows); });
        return rows;
    }

private:
    void readIndex(Xml& xml, const QHash<QString, QString>& members) {
        while (xml.next()) {
            if (xml.name() == u"workbookPr") {
                m_from1904 = xml.attribute(u"date1904") == u"1" || xml.attribute(u"date1904") == u"true";
            } else if (xml.name() == u"sheet") {
                m_sheets.append({.name = xml.attribute(u"name"),
                                 .member = members.value(xml.attribute(u"id")),
                                 .hidden = xml.attribute(u"state").contains(u"hidden", Qt::CaseInsensitive)});
            }
        }
    }

    void readSheet(Xml& xml, StoredRows& rows) {
        QSet<int> hourMinuteColumns;
        QSet<int> columnsWithSeconds;
        int line = 0;
        int column = -1;
        while (xml.next()) {
            if (xml.name() == u"row") {
                m_collector.step(xml.fraction());
                line = std::max(line + 1, std::min(xml.attribute(u"r").toInt(), 1 << 30));
                rows.startRow(line);
                column = -1;
            } else if (xml.name() == u"c") {
                const QXmlStreamAttributes attributes = xml.attributes();
                column = columnOf(attributes.value(QLatin1StringView("r")), column + 1);
                const Shown shown =
                    m_styles.value(attributes.value(QLatin1StringView("s")).toInt(), Shown::Number);
                const QString text =
                    cellText(contentOf(xml), attributes.value(QLatin1StringView("t")), shown);
                rows.set(column, text);
                if (shown != Shown::Number && text.count(u':') == 2 && !text.endsWith(u":00")) {
                    columnsWithSeconds.insert(column);
                } else if (shown == Shown::HoursAndMinutes && text.count(u':') == 2) {
                    hourMinuteColumns.insert(column);
                }
            }
        }
        rows.traits.hourMinuteColumns = (hourMinuteColumns - columnsWithSeconds).values();
    }

    QString cellText(const QString& content, QStringView type, Shown shown) const {
        bool isNumber = false;
        const double number = content.toDouble(&isNumber);
        if (type == u"s") {
            return isNumber ? m_strings.value(content.toInt()) : QString();
        }
        if (type == u"b") {
            return number == 0 ? "FALSE" : "TRUE";
        }
        return isNumber && (type.isEmpty() || type == u"n") ? numberText(number, shown, m_from1904) : content;
    }

    Archive m_archive;
    Collector& m_collector;
    QList<Sheet> m_sheets;
    QList<Shown> m_styles;
    QStringList m_strings;
    bool m_from1904 = false;
};

/// 2 for a sheet with a column named as the duration, 1 for one that may have durations, otherwise 0.
int promiseOf(const Rows& rows, const ReadOptions& options) {
    try {
        Detection detection;
        const Layout layout = findLayout(rows, options, detection);
        if (layout.hasHeader && layout[Field::Length] >= 0 && layout.columns.size() > 1) {
            return 2;
        }
        return layout.givesDurations() ? 1 : 0;
    } catch (const Error&) {
        return 0; // The options name a column or line that this sheet lacks.
    }
}

/// The first of the most promising sheets that are not hidden.
StoredRows chooseSheet(Workbook& workbook, Collector& collector) {
    StoredRows best;
    int bestPromise = -1;
    for (const Sheet& sheet : workbook.sheets()) {
        if (sheet.hidden || bestPromise == 2) {
            continue;
        }
        StoredRows rows = workbook.rowsOf(sheet);
        if (const int promise = promiseOf(rows, collector.options()); promise > bestPromise) {
            bestPromise = promise;
            best = std::move(rows);
            collector.detection().part = sheet.name;
        }
    }
    if (workbook.sheets().size() > 1) {
        collector.note(
            Text::tr("of its %1 sheets only %2 was read; another can be chosen (--sheet)")
                .arg(QString::number(workbook.sheets().size()), quoted(collector.detection().part)));
    }
    return best;
}

void readWorkbook(Source& source, Collector& collector) {
    Workbook workbook(source.bytes(), collector);
    Detection& detection = collector.detection();
    for (const Sheet& sheet : workbook.sheets()) {
        detection.parts.append(sheet.name);
    }
    if (const QString& choice = collector.options().sheet; choice.isEmpty()) {
        readTable(chooseSheet(workbook, collector), collector);
    } else {
        const Sheet& sheet = workbook.sheets()[indexOfChoice(detection.parts, choice, Text::tr("sheet"))];
        detection.part = sheet.name;
        readTable(workbook.rowsOf(sheet), collector);
    }
}

} // namespace

Reader workbookReader() {
    return {.format = {"xlsx", Text::tr("Excel workbook")},
            .recognises = [](Source& source) { return source.bytes().startsWith("PK\x03\x04"); },
            .read = readWorkbook};
}

} // namespace hourblock::read
