#include "core/formats/read/table/column_profile.h"

#include "core/formats/read/media/media_file.h"
#include "core/formats/read/table/headers.h"
#include "core/formats/read/values/moments.h"
#include "core/formats/read/values/words.h"

#include <QSet>

namespace hourblock::read {
namespace {

bool countRows(const QStringList& values) {
    const auto breaksCount = [](const QString& a, const QString& b) {
        return b.toLongLong() != a.toLongLong() + 1;
    };
    return values.size() >= 2 && std::ranges::adjacent_find(values, breaksCount) == values.end();
}

/// A log passes midnight now and then, so a few steps may go back.
bool areTimesOfDay(const QStringList& values) {
    qsizetype rising = 0;
    QTime previous;
    for (const QString& value : values) {
        const QTime time = value.contains(u':') ? readTimeOfDay(value) : QTime();
        rising += previous.isValid() && time > previous && time.hour() > 0 ? 1 : 0;
        previous = time;
    }
    return rising >= 2 && rising * 10 >= (values.size() - 1) * 9;
}

} // namespace

std::optional<double> shareOf(const Sample& data, int column, CellTest test) {
    int filled = 0;
    int passed = 0;
    for (const SampleRow& row : data) {
        if (const QString cell = row.cells.value(column); !isBlank(cell)) {
            ++filled;
            passed += test(cell) ? 1 : 0;
        }
    }
    return filled == 0 ? std::nullopt : std::optional(static_cast<double>(passed) / filled);
}

ColumnProfile profileOf(const Sample& data, int column) {
    ColumnProfile profile{.rows = static_cast<int>(data.size())};
    QStringList values;
    for (const SampleRow& row : data) {
        const QString cell = row.cells.value(column);
        if (isBlank(cell)) {
            continue;
        }
        values.append(cell);
        if (spellsDuration(cell)) {
            ++profile.spelledDurations;
        } else if (mayBeDuration(cell)) {
            ++profile.numbers;
        } else if (spellsMoment(cell)) {
            ++profile.moments;
        } else if (isMediaName(cell)) {
            ++profile.files;
        } else if (cell.size() <= 24 && kindOf(cell)) {
            ++profile.kinds;
        } else if (std::ranges::any_of(cell, [](QChar c) { return c.isLetter(); }) &&
                   !cell.contains(u"://") && !cell.startsWith(u"spotify:")) {
            ++profile.texts;
        }
    }
    profile.filled = static_cast<int>(values.size());
    profile.distinct = static_cast<int>(QSet(values.cbegin(), values.cend()).size());
    profile.rowNumbers = countRows(values);
    profile.timesOfDay = profile.mostly(profile.spelledDurations) && areTimesOfDay(values);
    profile.example = values.value(0);
    return profile;
}

} // namespace hourblock::read
