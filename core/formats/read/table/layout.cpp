#include "core/formats/read/table/layout.h"

#include "core/formats/read/table/agency_layout.h"
#include "core/formats/read/table/columns.h"
#include "core/formats/read/table/header_rows.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <map>

namespace hourblock::read {
namespace {

constexpr qsizetype kSampleRows = 300;

/// The number of cells that most rows have.
qsizetype usualWidth(const Sample& sample) {
    std::map<qsizetype, int, std::greater<>> rows;
    const FigureTest hasFigure = figureTestFor(sample);
    for (const SampleRow& row : sample) {
        rows[row.cells.size()] += hasFigure(row) ? 10 : 1;
    }
    return rows.empty()
               ? 0
               : std::ranges::max_element(rows, {}, [](const auto& entry) { return entry.second; })->first;
}

/// Rivendell's library report may be saved without its header. These are its first columns.
QStringList rivendellHeaderFor(const QStringList& cells) {
    constexpr qsizetype kColumns = 33;
    if (cells.size() != kColumns || (cells[2] != u"audio" && cells[2] != u"macro")) {
        return {};
    }
    QStringList header =
        QString(
            "CART_NUMBER CUT_NUMBER TYPE GROUP_NAME TITLE ARTIST ALBUM YEAR ISRC ISCI LABEL CLIENT AGENCY "
            "PUBLISHER COMPOSER CONDUCTOR SONG_ID USER_DEFINED DESCRIPTION OUTCUE FILENAME LENGTH "
            "START_POINT END_POINT SEGUE_START_POINT")
            .split(u' ');
    header.resize(kColumns);
    return header;
}

HeaderRows headerOnLine(const Sample& sample, int line) {
    const qsizetype row = std::ranges::find(sample, line, &SampleRow::line) - sample.begin();
    if (row == sample.size()) {
        throw Error(Text::tr("line %1 is empty or too far down to be the header").arg(line));
    }
    return {row, row, sample[row].cells};
}

/// Takes the header and what is above it out of the sample, and returns the latter.
Sample takeHeader(Sample& sample, const Rows& rows, const ReadOptions& options, Layout& layout) {
    layout.header = rows.traits.keys.isEmpty() && options.headerLine.value_or(0) == 0
                        ? rivendellHeaderFor(sample.value(0).cells)
                        : rows.traits.keys;
    Sample above;
    if (layout.header.isEmpty() && options.headerLine != 0) {
        const HeaderRows header =
            options.headerLine ? headerOnLine(sample, *options.headerLine) : findHeaderRows(sample);
        if (header.last >= 0) {
            layout.firstHeaderLine = sample[header.first].line;
            layout.headerLine = sample[header.last].line;
            layout.header = header.names;
            above = sample.first(header.first);
            sample.remove(0, header.last + 1);
        }
    }
    layout.hasHeader = !layout.header.isEmpty();
    if (!layout.hasHeader) {
        layout.header.resize(usualWidth(sample));
    }
    return above;
}

} // namespace

QString Layout::nameOf(int column) const {
    return header.value(column).isEmpty() ? Text::tr("column %1").arg(column + 1) : quoted(header[column]);
}

Sample dataSample(const Rows& rows, const Layout& layout) {
    Sample sample = sampleOf(rows, kSampleRows);
    sample.removeIf([&](const SampleRow& row) { return !layout.isData(row.line); });
    return sample;
}

Layout findLayout(const Rows& rows, const ReadOptions& options, Detection& detection,
                  const Rejections& rejections) {
    Layout layout{.rejections = rejections};
    Sample sample = sampleOf(rows, kSampleRows);
    const Sample above = takeHeader(sample, rows, options, layout);
    layout.usualCells = std::max(layout.header.size(), usualWidth(sample));
    detection.headerLine = layout.headerLine;
    detection.headers = layout.header;
    detection.examples.clear();
    QList<ColumnProfile> profiles;
    for (int column = 0; column < layout.header.size(); ++column) {
        profiles.append(profileOf(sample, column));
        detection.examples.append(profiles.last().example);
    }
    findDateColumns(above, sample, options, layout);
    findColumns(above, sample, profiles, options, layout);
    detection.columns = layout.columns;
    detection.measure = layout.measure;

    if (const int duration = layout[Field::Length]; duration >= 0 && layout.hasHeader) {
        layout.style.unit = unitInHeader(layout.header[duration]);
        layout.spareStyle.unit = unitInHeader(layout.header.value(layout.spareDuration));
        const QString below = sample.value(0).cells.value(duration);
        if (unitOf(below) && layout.headerLine > 0 && !kindOf(sample[0].cells.value(layout[Field::Kind]))) {
            layout.style.unit = unitOf(below);
            layout.unitsLine = sample[0].line;
        }
    }
    return layout;
}

} // namespace hourblock::read
