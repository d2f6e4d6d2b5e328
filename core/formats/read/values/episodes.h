#pragma once

#include "core/model/cut.h"

namespace hourblock::read {

struct Numbering {
    std::optional<int> season;
    int number = 0;
};

/// A cell such as "2", "Season 2", "E02", "S01E02" or "1x02".
std::optional<Numbering> readNumbering(QStringView cell);

/// Gives a programme the series, season and episode that it lacks, from a title or a file's name such as
/// "Harbour Street S01E02" or "Harbour Street 1x02".
void numberFromName(Cut& cut);

} // namespace hourblock::read
