#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/xml.h"
#include "core/formats/read/workbook/archive.h"
#include "core/formats/read/workbook/number_formats.h"
#include "core/formats/read/workbook/workbook.h"

#include <QDir>
#include <QRegularExpression>

namespace hourblock::read {
namespace {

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

class Xlsx : public Workbook {
public:
    Xlsx(Archive& archive, Collector& collector) : m_archive(archive), m_collector(collector) {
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

    StoredRows rowsOf(qsizetype sheet) override {
        StoredRows rows;
        rows.traits.decimalMark = u'.';
        m_archive.withXml(m_members[sheet], [&](Xml& xml) { readSheet(xml, rows); });
        return rows;
    }

private:
    void readIndex(Xml& xml, const QHash<QString, QString>& members) {
        while (xml.next()) {
            if (xml.name() == u"workbookPr") {
                m_from1904 = xml.attribute(u"date1904") == u"1" || xml.attribute(u"date1904") == u"true";
            } else if (xml.name() == u"sheet") {
                m_members.append(members.value(xml.attribute(u"id")));
                sheets.append({.name = xml.attribute(u"name"),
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

    Archive& m_archive;
    Collector& m_collector;
    QStringList m_members;
    QList<Shown> m_styles;
    QStringList m_strings;
    bool m_from1904 = false;
};

} // namespace

std::unique_ptr<Workbook> openXlsx(Archive& archive, Collector& collector) {
    return std::make_unique<Xlsx>(archive, collector);
}

} // namespace hourblock::read
