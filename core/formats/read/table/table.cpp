#include "core/formats/read/table/table.h"

#include "core/formats/read/source/limits.h"
#include "core/formats/read/table/row_reader.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QRegularExpression>

#include <numeric>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

QStringView firstCell(const Row& row) {
    return *std::ranges::find_if_not(row.cells, &QStringView::isEmpty);
}

/// Our own exports list cuts as they air, with each item's place in the stream.
class ArrivalOrder {
public:
    explicit ArrivalOrder(const Layout& layout) : m_layout(layout) {}

    /// For the row that gave the last of `cuts`.
    void take(const Row& row, QList<Record>& cuts) {
        bool inStream = false;
        const qint64 arrival = row.at(m_layout.arrival).toLongLong(&inStream);
        const Seen here{row.at(m_layout.block).toInt(), cuts.size() - 1};
        const Seen first = inStream ? *m_seen.insert(arrival, m_seen.value(arrival, here)) : here;
        // An item that turns up in a second block is a programme that runs on.
        if (first.block != here.block && cuts[first.cut].title == cuts.last().title) {
            const Duration part = cuts.takeLast().playTime();
            cuts[first.cut].duration = std::min(cuts[first.cut].duration + part, kLongestDuration);
        } else {
            m_arrivals.push_back(inStream ? arrival : std::numeric_limits<qint64>::max());
        }
    }

    void restore(QList<Record>& cuts) const {
        std::vector<qsizetype> order(m_arrivals.size());
        std::iota(order.begin(), order.end(), 0);
        std::ranges::stable_sort(order, {}, [this](qsizetype cut) { return m_arrivals[cut]; });
        QList<Record> sorted;
        sorted.reserve(cuts.size());
        for (const qsizetype cut : order) {
            sorted.append(std::move(cuts[cut]));
        }
        cuts = std::move(sorted);
    }

private:
    struct Seen {
        int block = 0;
        qsizetype cut = 0;
    };

    const Layout& m_layout;
    QHash<qint64, Seen> m_seen;
    std::vector<qint64> m_arrivals;
};

/// Tells the rows that are not meant as cuts from those that are.
class Furniture {
public:
    Furniture(const Layout& layout, const RowReader& reader) : m_layout(layout), m_reader(reader) {}

    void count(Duration duration) {
        m_sum += duration;
        ++m_cuts;
    }

    bool isTotal(const Row& row) const {
        static const QRegularExpression label(
            R"(^(?:(?:grand|sub|running)[- ]?)?(?:totals?|totale|totaal|totalt|sum|summe|summa|gesamt\w*|zwischensumme)"
            R"(|suma|somme|razem|итого|всего)(?: (?:time|duration|length|running time|général|general))?\s*(?:[:(].*)?$)",
            QRegularExpression::CaseInsensitiveOption);
        const QStringView kind = m_reader.cell(row, Field::Kind);
        if (m_cuts == 0 || kindOf(kind)) {
            return false;
        }
        if (m_layout[Field::Title] >= 0 && m_reader.cell(row, Field::Title).isEmpty() && m_cuts > 1 &&
            m_reader.durationOf(row).value == m_sum) {
            return true;
        }
        const QStringView first = firstCell(row);
        if (first.size() > 40 || !label.match(first.toString()).hasMatch()) {
            return false;
        }
        // A song or an advertiser called "Total" has both names, or is shorter than the others together.
        const ReadDuration duration = m_reader.durationOf(row);
        const auto has = [&](Field field) { return !m_reader.cell(row, field).isEmpty(); };
        if (duration && has(Field::Title) && (has(Field::Artist) || has(Field::Advertiser))) {
            return false;
        }
        const auto filled =
            std::ranges::count_if(row.cells, [](QStringView cell) { return !cell.isEmpty(); });
        return !duration || duration.value * 100 >= m_sum * 99 || m_layout[Field::Kind] >= 0 ||
               filled < m_layout.columns.size() || first.size() > 5;
    }

    /// For a row that gave no cut: a repeated header, a rule, a comment, a title or a footer.
    bool isRemark(const Row& row) const {
        static const QRegularExpression remark(
            R"(^(?:#|//|[-=_:*~ ]+$|©|sep=|(?:build on|generated|exported|printed|created|page \d|end of|source:|notes?:)"
            R"(|erstellt|exportiert|seite \d)|\d+ (?:tracks|songs|rows|items|records|cuts|spots|titel)\b))",
            QRegularExpression::CaseInsensitiveOption);
        const int duration = m_layout[Field::Length];
        if (m_layout.hasHeader && duration >= 0 && !row.at(duration).isEmpty() &&
            row.at(duration).compare(m_layout.header[duration], Qt::CaseInsensitive) == 0) {
            return true;
        }
        const QStringView first = firstCell(row);
        const bool alone = first.data() == row.cells[row.width() - 1].data();
        if (alone && m_cuts == 0 && !m_layout.hasHeader) {
            return true;
        }
        if (first.startsWith(u'#') && (!alone || row.at(0).isEmpty())) {
            return false; // A spreadsheet's #REF!, or a title.
        }
        const bool noFigure = std::ranges::none_of(row.at(duration), [](QChar c) { return c.isDigit(); });
        return (alone || (noFigure && !kindOf(m_reader.cell(row, Field::Kind)))) &&
               remark.match(first.left(80).toString()).hasMatch();
    }

private:
    const Layout& m_layout;
    const RowReader& m_reader;
    Duration m_sum{};
    qsizetype m_cuts = 0;
};

void takeBlockLength(QStringView cell, Collector& collector) {
    if (!collector.blockLength() && !cell.isEmpty()) {
        const Duration length(cell.toLongLong());
        if (length < 1ms || length > 24h * 7) {
            throw Error(Text::tr("block_ms must be whole milliseconds from 1 to a week, not %1")
                            .arg(quoted(cell.toString())));
        }
        collector.blockLength() = length;
        collector.note(Text::tr("its column block_ms asks for blocks of %1ms").arg(length.count()));
    }
}

void readRows(const Rows& rows, const Layout& layout, Collector& collector) {
    RowReader reader(layout, collector);
    Furniture furniture(layout, reader);
    ArrivalOrder order(layout);
    int firstLongRow = 0;
    bool awaitsSet = layout.startsWithSet;
    rows.scan([&](const Row& row) {
        collector.step(row.fraction);
        if (row.line == layout.headerLine || row.line == layout.unitsLine) {
            return true;
        }
        if (row.line < layout.headerLine || furniture.isTotal(row)) {
            collector.leaveOut(row.line, firstCell(row));
            return true;
        }
        if (awaitsSet && row.width() > 1) {
            awaitsSet = false;
            collector.skip(row.line, Text::tr("it stands for the whole set, not for a track"));
        } else if (const std::optional<RowFault> fault = reader.add(row); !fault) {
            furniture.count(collector.cuts().constLast().duration);
            firstLongRow = firstLongRow == 0 && row.width() > layout.header.size() ? row.line : firstLongRow;
            takeBlockLength(row.at(layout.blockLength), collector);
            if (layout.arrival >= 0) {
                order.take(row, collector.cuts());
            }
        } else if (!rows.traits.keys.isEmpty()) {
            collector.skip(0, Text::tr("entry %1: %2").arg(QString::number(row.line), fault->reason),
                           fault->needs);
        } else if (furniture.isRemark(row)) {
            collector.leaveOut(row.line, firstCell(row));
        } else {
            collector.skip(row.line, fault->reason, fault->needs);
        }
        return true;
    });
    if (layout.arrival >= 0) {
        order.restore(collector.cuts());
    }
    if (firstLongRow > 0 && layout.hasHeader) {
        collector.note(Text::tr("cells beyond the header's last column were ignored, first on line %1")
                           .arg(firstLongRow));
    }
}

/// In a table that someone typed, a column that is passed over may be a misspelt one.
void noteDoubtfulColumns(const Layout& layout, Collector& collector) {
    constexpr qsizetype kWidestTyped = 16;
    if (layout.kindStyle == KindStyle::Sparse && !collector.options().kind) {
        collector.note(Text::tr("rows whose %1 names no commercial were taken as programmes")
                           .arg(quoted(layout.header[layout[Field::Kind]])));
    }
    if (layout[Field::Title] < 0 && layout[Field::File] < 0) {
        collector.note(
            Text::tr("no column is known to hold the title; one can be chosen (--column title=NAME)"));
    }
    const Detection& detection = collector.detection();
    if (layout.isLibrary || layout.block >= 0 || layout.headerLine == 0 ||
        layout.header.size() > kWidestTyped) {
        return;
    }
    QStringList unused;
    for (int column = 0; column < layout.header.size(); ++column) {
        if (!layout.uses(column) && !folded(layout.header[column]).isEmpty() &&
            !detection.examples[column].isEmpty()) {
            unused.append(quoted(layout.header[column]));
        }
    }
    if (!unused.isEmpty()) {
        collector.note(Text::tr("nothing was read from %1; a field's column can be chosen (--column)")
                           .arg(unused.join(", ")));
    }
}

} // namespace

void readTable(const Rows& rows, Collector& collector) {
    if (rows.mostRows() > kMostRows + 2) {
        qint64 count = 0;
        rows.scan([&](const Row&) { return ++count <= kMostRows + 1; });
        if (count > kMostRows + 1) {
            refuse(Limit::Rows);
        }
    }
    Layout layout = findLayout(rows, collector.options(), collector.detection());
    if (!layout.givesDurations()) {
        QStringList names;
        for (const QString& name : layout.header.mid(0, 12)) {
            names.append(quoted(name));
        }
        throw Unsettled(
            layout.hasHeader
                ? Text::tr("no column is known to hold the duration among %1").arg(names.join(", "))
                : Text::tr("it has no header, and no one column looks like the duration"),
            Setting::Column);
    }
    settleNotation(rows, layout, collector);
    collector.cuts().reserve(std::min(rows.mostRows(), kMostRows));
    readRows(rows, layout, collector);
    noteDoubtfulColumns(layout, collector);
}

} // namespace hourblock::read
