#pragma once

#include "core/formats/read/table/rows.h"

namespace hourblock::read {

/// What the sampled values of one column look like. Each figure counts cells.
struct ColumnProfile {
    int rows = 0;
    int filled = 0;
    int spelledDurations = 0;
    int numbers = 0;
    int moments = 0; ///< Times that cannot be durations: "6 pm", "2027-03-01 06:00".
    int kinds = 0;
    int files = 0;
    int texts = 0; ///< With a letter, and none of the above, nor a URL.
    int distinct = 0;
    bool rowNumbers = false; ///< 1, 2, 3 and so on.
    bool timesOfDay = false; ///< Clock times that rise from row to row.
    QString example;

    bool mostly(int count) const { return count > 0 && count * 2 >= filled; }
};

ColumnProfile profileOf(const Sample& data, int column);

using CellTest = bool (*)(const QString& cell);

/// The share of the column's values that pass; nothing when it has none.
std::optional<double> shareOf(const Sample& data, int column, CellTest test);

} // namespace hourblock::read
