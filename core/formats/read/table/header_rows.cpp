#include "core/formats/read/table/header_rows.h"

#include "core/formats/read/table/agency_layout.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/values/moments.h"
#include "core/formats/read/values/words.h"

namespace hourblock::read {
namespace {

constexpr qsizetype kDeepestHeader = 50;
constexpr qsizetype kTallestHeader = 3;

bool hasDurationCell(const SampleRow& row) {
    return std::ranges::any_of(row.cells, mayBeDuration);
}

bool hasMomentCell(const SampleRow& row) {
    return std::ranges::any_of(row.cells, spellsMoment);
}

qsizetype filledCount(const QStringList& cells) {
    return cells.size() - cells.count(QString());
}

/// Neither a title above the table, nor "Client:" with its value.
bool mayBeHeaderPart(const SampleRow& row) {
    const auto isLabel = [](const QString& cell) { return cell.endsWith(u':'); };
    return std::ranges::none_of(row.cells, isLabel) && std::ranges::none_of(row.cells, spellsDuration) &&
           (filledCount(row.cells) > 1 || row.cells.first().isEmpty());
}

/// Each column's name from two rows: both words where they mean something together, and else the one that
/// does.
QStringList joinedNames(const QStringList& upper, const QStringList& lower) {
    QStringList names;
    QString month; // A merged cell stands only above its first day.
    for (qsizetype column = 0; column < std::max(upper.size(), lower.size()); ++column) {
        const QString above = upper.value(column);
        const QString below = lower.value(column);
        month = above.isEmpty() ? month : above;
        const bool isDayNumber = below.size() <= 2 && below.toInt() > 0;
        const QString both = isDayNumber ? below + u' ' + month : (above + u' ' + below).trimmed();
        const auto meansSomething = [](const QString& name) { return meaningOf(name) || namesDate(name); };
        if (!above.isEmpty() && meaningOf(above) && meaningOf(below) && !unitOf(below) && !meaningOf(both)) {
            names.append(below);
        } else if (meansSomething(both) ||
                   (!meansSomething(above) && !meansSomething(below) && !isDayNumber && below.isEmpty())) {
            names.append(both);
        } else {
            names.append(meansSomething(above) && !meansSomething(below) ? above : below);
        }
    }
    return names;
}

/// A header gains by another row when it then names more fields or dates, or has fewer blanks.
auto worthOf(const QStringList& names) {
    const auto hasUnit = [](const QString& name) { return unitInHeader(name).has_value(); };
    return std::tuple(headerScore(names), std::ranges::count_if(names, namesDate),
                      std::ranges::count_if(names, hasUnit));
}

/// Such as the days of the week below a row of dates.
bool liesUnderDates(const QStringList& names, const SampleRow& row) {
    for (qsizetype column = 0; column < row.cells.size(); ++column) {
        if (!row.cells[column].isEmpty() &&
            (!namesDate(names.value(column)) || mayBeDuration(row.cells[column]))) {
            return false;
        }
    }
    return true;
}

HeaderRows widened(const Sample& sample, qsizetype row) {
    HeaderRows header{row, row, sample[row].cells};
    while (header.last - header.first + 1 < kTallestHeader && header.last + 2 < sample.size()) {
        const SampleRow& below = sample[header.last + 1];
        const QStringList names = joinedNames(header.names, below.cells);
        const bool dayNumbers = std::get<1>(worthOf(names)) > std::get<1>(worthOf(header.names)) + 2;
        const bool gains = mayBeHeaderPart(below) && (dayNumbers || !hasDurationCell(below)) &&
                           !hasMomentCell(below) && worthOf(names) > worthOf(header.names);
        if (!gains && !liesUnderDates(header.names, below)) {
            break;
        }
        header = {header.first, header.last + 1, names};
    }
    while (header.last - header.first + 1 < kTallestHeader && header.first > 0 &&
           mayBeHeaderPart(sample[header.first - 1])) {
        const QStringList names = joinedNames(sample[header.first - 1].cells, header.names);
        if (worthOf(names) <= worthOf(header.names)) {
            break;
        }
        header = {header.first - 1, header.last, names};
    }
    return header;
}

/// In a language that is not known: a full row of words right above the first row with a figure.
bool standsAboveFigures(const QStringList& above, const QStringList& below) {
    for (qsizetype column = 0; column < below.size(); ++column) {
        const QString name = above.value(column);
        const bool named = !isBlank(name) && std::ranges::none_of(name, [](QChar c) { return c.isDigit(); });
        if (((mayBeDuration(below[column]) || spellsMoment(below[column])) && !named) ||
            (above.size() > 2 && kindOf(name) && kindOf(below[column]))) {
            return false;
        }
    }
    return true;
}

} // namespace

FigureTest figureTestFor(const Sample& sample) {
    return std::ranges::count_if(sample, hasDurationCell) > 0 ? hasDurationCell : hasMomentCell;
}

HeaderRows findHeaderRows(const Sample& sample) {
    const qsizetype firstFigure = std::ranges::find_if(sample, figureTestFor(sample)) - sample.begin();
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
    if (best < 0 && firstFigure > 0 && firstFigure < sample.size() &&
        standsAboveFigures(sample[firstFigure - 1].cells, sample[firstFigure].cells)) {
        best = firstFigure - 1;
    }
    return best < 0 ? HeaderRows() : widened(sample, best);
}

} // namespace hourblock::read
