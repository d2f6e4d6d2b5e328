#include "core/formats/read/source/limits.h"
#include "core/formats/read/source/xml.h"
#include "core/formats/read/workbook/archive.h"
#include "core/formats/read/workbook/number_formats.h"
#include "core/formats/read/workbook/workbook.h"

#include <QSet>

namespace hourblock::read {
namespace {

int repeatsOf(const Xml& xml, QStringView attribute) {
    return std::clamp(xml.attribute(attribute).toInt(), 1, 1 << 24);
}

/// Keeps all sheets at once, since they share one document.
class Ods : public Workbook {
public:
    Ods(Archive& archive, Collector& collector) : m_collector(collector) {
        archive.withXml("content.xml", [this](Xml& xml) { readDocument(xml); });
    }

    StoredRows rowsOf(qsizetype sheet) override { return std::move(m_rows[sheet]); }

private:
    struct Cell {
        int column = 0;
        QString text;
    };

    void readDocument(Xml& xml) {
        QSet<QString> hiddenStyles;
        QString style;
        bool inSpreadsheet = false;
        while (xml.next()) {
            if (xml.name() == u"style") {
                style = xml.attribute(u"name");
            } else if (xml.name() == u"table-properties" && xml.attribute(u"display") == u"false") {
                hiddenStyles.insert(style);
            } else if (xml.name() == u"spreadsheet") {
                inSpreadsheet = true;
            } else if (xml.name() == u"table" && inSpreadsheet) {
                sheets.append({xml.attribute(u"name"), hiddenStyles.contains(xml.attribute(u"style-name"))});
                m_rows.push_back(readSheet(xml));
            }
        }
    }

    StoredRows readSheet(Xml& xml) {
        StoredRows rows;
        rows.traits.decimalMark = u'.';
        m_hourMinuteColumns.clear();
        m_columnsWithSeconds.clear();
        int line = 0;
        for (const int depth = xml.depth(); xml.nextWithin(depth);) {
            if (xml.name() != u"table-row") {
                continue;
            }
            const int repeats = repeatsOf(xml, u"number-rows-repeated");
            const std::vector<Cell> cells = readCells(xml);
            for (int copy = 1; copy <= repeats && !cells.empty(); ++copy) {
                m_collector.step(xml.fraction());
                rows.startRow(line + copy);
                for (const Cell& cell : cells) {
                    count(cell);
                    rows.set(cell.column, cell.text);
                }
            }
            line = std::min(line + repeats, 1 << 30);
        }
        rows.traits.hourMinuteColumns = (m_hourMinuteColumns - m_columnsWithSeconds).values();
        return rows;
    }

    /// The limits hold for the sheets together, since a few bytes can repeat a cell without end.
    void count(const Cell& cell) {
        m_bytes += cell.text.size() * qsizetype{sizeof(QChar)};
        if (++m_cellCount > kMostCells || m_bytes > kMostUnpackedBytes) {
            refuse(m_cellCount > kMostCells ? Limit::Cells : Limit::UnpackedSize);
        }
    }

    std::vector<Cell> readCells(Xml& xml) {
        std::vector<Cell> cells;
        qint64 column = 0;
        for (const int depth = xml.depth(); xml.nextWithin(depth);) {
            if (xml.name() != u"table-cell" && xml.name() != u"covered-table-cell") {
                continue;
            }
            const int repeats = repeatsOf(xml, u"number-columns-repeated");
            const QString text = valueOf(xml, static_cast<int>(std::min(column, kMostColumns)));
            if (!text.isEmpty() && column + repeats > kMostColumns) {
                refuse(Limit::Columns);
            }
            for (int copy = 0; copy < repeats && !text.isEmpty(); ++copy) {
                cells.push_back({static_cast<int>(column + copy), text});
            }
            column += repeats;
        }
        return cells;
    }

    /// As an xlsx cell of the same value reads.
    QString valueOf(Xml& xml, int column) {
        const QString number = xml.attribute(u"value");
        QString date = xml.attribute(u"date-value");
        const ReadDuration time = readDuration(xml.attribute(u"time-value"), {.decimalMark = u'.'});
        const QString shown = shownText(xml);
        if (!date.isEmpty()) {
            return date.remove("T00:00:00").replace(u'T', u' ');
        }
        if (!time) {
            return number.isEmpty() ? shown : number;
        }
        if (time.value % std::chrono::minutes(1) != Duration::zero()) {
            m_columnsWithSeconds.insert(column);
        } else if (shown.count(u':') == 1 && !shown.back().isLetter() &&
                   readDuration(shown, {Unit::Hours}).value == time.value && time.value > Duration::zero()) {
            m_hourMinuteColumns.insert(column);
        }
        return numberText(time.value / std::chrono::duration<double, std::ratio<86'400>>(1), Shown::Time,
                          false);
    }

    static QString shownText(Xml& xml) {
        QStringList paragraphs;
        qsizetype size = 0;
        for (const int depth = xml.depth(); xml.nextWithin(depth);) {
            // Deeper ones belong to comments and drawings.
            if (xml.name() == u"p" && xml.depth() == depth + 1) {
                paragraphs.append(xml.text());
                size += paragraphs.last().size() + 1;
            }
            if (size > kMostCellCharacters) {
                refuse(Limit::CellSize);
            }
        }
        return paragraphs.join(u'\n').trimmed();
    }

    Collector& m_collector;
    std::vector<StoredRows> m_rows;
    QSet<int> m_hourMinuteColumns;
    QSet<int> m_columnsWithSeconds;
    qint64 m_cellCount = 0;
    qint64 m_bytes = 0;
};

} // namespace

std::unique_ptr<Workbook> openOds(Archive& archive, Collector& collector) {
    return std::make_unique<Ods>(archive, collector);
}

} // namespace hourblock::read
