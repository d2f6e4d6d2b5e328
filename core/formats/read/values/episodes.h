#pragma once

#include "core/model/cut.h"

namespace hourblock::read {

struct Numbering {
    std::optional<int> season;
    int number = 0;
    std::optional<int> last; ///< Of several episodes in one.
};

/// A cell such as "2", "Season 2", "E02", "S01E02", "1x02" or "E03-E04".
std::optional<Numbering> readNumbering(QStringView cell);

/// A name such as "Harbour Street S01E03-E04 Fog", taken apart.
struct EpisodeName {
    QString before;
    QString after;
    int season = 0;
    int episode = 0;
    std::optional<int> last;
    bool lettered = false; ///< "S01E02", which means nothing else. Songs are called "4x4" too.
    bool padded = false;   ///< Its episode has two digits or more.
};

std::optional<EpisodeName> findEpisode(const QString& name);

/// Fills the numbers that are missing.
void takeEpisode(CutDetails& details, const EpisodeName& name);

/// 2 for "Season 02", "Staffel 2" or "S2".
std::optional<int> seasonOfFolder(const QString& name);

/// Gives a programme the series, season and episode that it lacks, from a title or a file's name such as
/// "Harbour Street S01E02" or "Harbour Street 1x02". What the file's name gave has that origin.
void numberFromName(Cut& cut);

} // namespace hourblock::read
