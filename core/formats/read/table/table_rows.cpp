#include "core/formats/read/table/table_rows.h"

#include "core/formats/read/source/limits.h"
#include "core/formats/read/table/furniture.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <QRegularExpression>

#include <numeric>

namespace hourblock::read {
namespace {

using namespace std::chrono_literals;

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

/// The rows of JSON are entries, not lines.
void listFault(const Row& row, const RowFault& fault, bool isEntry, const Furniture& furniture,
               Collector& collector) {
    if (fault.isIntended) {
        collector.leaveOutUnordered();
    } else if (!isEntry && furniture.isRemark(row)) {
        collector.leaveOut(row.line, row.firstCell());
    } else if (isEntry) {
        collector.skip(0, Text::tr("entry %1: %2").arg(QString::number(row.line), fault.reason), fault.needs);
    } else {
        collector.skip(row.line, fault.reason, fault.needs);
    }
}

void readRows(const Rows& rows, const Layout& layout, Collector& collector) {
    const RowTimes times(rows, layout, collector);
    RowReader reader(layout, times, collector);
    Furniture furniture(layout, reader);
    ArrivalOrder order(layout);
    int firstLongRow = 0;
    bool awaitsSet = layout.startsWithSet;
    rows.scan([&](const Row& row) {
        collector.step(row.fraction);
        if (row.line >= layout.firstHeaderLine && (!layout.isData(row.line) || times.passesOver(row))) {
            return true;
        }
        if (row.line < layout.headerLine || furniture.isTotal(row)) {
            collector.leaveOut(row.line, row.firstCell());
            return true;
        }
        if (awaitsSet && row.width() > 1) {
            awaitsSet = false;
            collector.skip(row.line, Text::tr("it stands for the whole set, not for a track"));
        } else if (const std::optional<RowFault> fault = reader.add(row); !fault) {
            furniture.count(row, collector.cuts().constLast().duration);
            firstLongRow = firstLongRow == 0 && row.width() > layout.header.size() ? row.line : firstLongRow;
            takeBlockLength(row.at(layout.blockLength), collector);
            if (layout.arrival >= 0) {
                order.take(row, collector.cuts());
            }
        } else {
            listFault(row, *fault, !rows.traits.keys.isEmpty(), furniture, collector);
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
    if ((layout.kindStyle == KindStyle::Sparse || layout.kindStyle == KindStyle::Codes) &&
        !collector.options().kind) {
        collector.note(Text::tr("rows whose %1 names no commercial were taken as programmes")
                           .arg(layout.nameOf(layout[Field::Kind])));
    }
    if (layout[Field::Start] >= 0 && layout[Field::End] < 0 && layout[Field::Length] < 0) {
        collector.note(Text::tr("it gives no durations, so they were taken from the times in %1")
                           .arg(layout.nameOf(layout[Field::Start])));
    }
    for (const auto [field, value] : layout.given.asKeyValueRange()) {
        collector.note(Text::tr("%1, above the header, was taken as every row's “%2”")
                           .arg(quoted(value), fieldName(field)));
    }
    if (layout[Field::Title] < 0 && layout[Field::File] < 0 && !layout.given.contains(Field::Title)) {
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

void readByLayout(const Rows& rows, Layout& layout, Collector& collector) {
    static const QRegularExpression spotName(R"(^(?:spot|creative|campaign|commercial|ad)(?:name|title)?$)");
    if (const int title = layout[Field::Title];
        folded(layout.header.value(title)).contains(spotName) && layout[Field::Artist] < 0) {
        collector.expectCommercials(Text::tr("its column %1").arg(layout.nameOf(title)));
    }
    settleNotation(rows, layout, collector);
    collector.cuts().reserve(std::min(rows.mostRows(), kMostRows));
    readRows(rows, layout, collector);
    noteDoubtfulColumns(layout, collector);
}

} // namespace hourblock::read
