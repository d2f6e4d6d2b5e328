#include "core/formats/read/table/layout.h"

#include "core/formats/read/table/columns.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/values/words.h"
#include "core/model/text.h"

#include <map>

namespace hourblock::read {
namespace {

constexpr qsizetype kSampleRows = 300;
constexpr qsizetype kDeepestHeader = 50;

/// The number of cells that most rows have.
qsizetype usualWidth(const Sample& sample) {
    std::map<qsizetype, int, std::greater<>> rows;
    for (const SampleRow& row : sample) {
        rows[row.cells.size()] += std::ranges::any_of(row.cells, mayBeDuration) ? 10 : 1;
    }
    return rows.empty()
               ? 0
               : std::ranges::max_element(rows, {}, [](const auto& entry) { return entry.second; })->first;
}

/// The row that names the most fields or, in a language that is not known, a full row of words that stands
/// right above the first row with a figure. -1 for none.
qsizetype findHeader(const Sample& sample) {
    const auto hasFigure = [](const SampleRow& row) { return std::ranges::any_of(row.cells, mayBeDuration); };
    const qsizetype firstFigure = std::ranges::find_if(sample, hasFigure) - sample.begin();
    qsizetype best = -1;
    int bestScore = 0;
    for (qsizetype row = 0; row < std::min(sample.size(), kDeepestHeader); ++row) {
        // Among the data, one word that could be a header is just a word.
        const int score = headerScore(sample[row].cells);
        const bool figuresAbove =
            row > firstFigure && sample[firstFigure].cells.size() >= sample[row].cells.size();
        if (score >= (figuresAbove ? 3 : 2) && score > bestScore) {
            best = row;
            bestScore = score;
        }
    }
    if (best >= 0 || firstFigure == 0 || firstFigure == sample.size()) {
        return best;
    }
    const QStringList& above = sample[firstFigure - 1].cells;
    const QStringList& below = sample[firstFigure].cells;
    for (qsizetype column = 0; column < below.size(); ++column) {
        const QString name = above.value(column);
        const bool named = !isBlank(name) && std::ranges::none_of(name, [](QChar c) { return c.isDigit(); });
        if ((mayBeDuration(below[column]) && !named) ||
            (above.size() > 2 && kindOf(name) && kindOf(below[column]))) {
            return -1;
        }
    }
    return firstFigure - 1;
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

/// Takes the header and what is above it out of the sample.
void takeHeader(Sample& sample, const Rows& rows, const ReadOptions& options, Layout& layout) {
    layout.header = rows.traits.keys.isEmpty() && options.headerLine.value_or(0) == 0
                        ? rivendellHeaderFor(sample.value(0).cells)
                        : rows.traits.keys;
    if (layout.header.isEmpty() && options.headerLine != 0) {
        const qsizetype row =
            options.headerLine
                ? std::ranges::find(sample, *options.headerLine, &SampleRow::line) - sample.begin()
                : findHeader(sample);
        if (row == sample.size()) {
            throw Error(
                Text::tr("line %1 is empty or too far down to be the header").arg(*options.headerLine));
        }
        if (row >= 0) {
            layout.headerLine = sample[row].line;
            layout.header = sample[row].cells;
            sample.remove(0, row + 1);
        }
    }
    layout.hasHeader = !layout.header.isEmpty();
    if (!layout.hasHeader) {
        layout.header.resize(usualWidth(sample));
    }
}

} // namespace

Layout findLayout(const Rows& rows, const ReadOptions& options, Detection& detection) {
    Layout layout;
    Sample sample = sampleOf(rows, kSampleRows);
    takeHeader(sample, rows, options, layout);
    layout.usualCells = std::max(layout.header.size(), usualWidth(sample));
    detection.headerLine = layout.headerLine;
    detection.headers = layout.header;
    detection.examples.clear();
    QList<ColumnProfile> profiles;
    for (int column = 0; column < layout.header.size(); ++column) {
        profiles.append(profileOf(sample, column));
        detection.examples.append(profiles.last().example);
    }
    findColumns(sample, profiles, options.columns, layout);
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
