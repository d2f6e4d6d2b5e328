#pragma once

#include <QString>

#include <optional>

namespace hourblock::read {

/// What Kodi, Jellyfin and their like write beside a film, an episode or a series.
struct Nfo {
    QString title;
    QString plot;
    QString genre;
    QString series;
    std::optional<int> season;
    std::optional<int> episode;
    std::optional<int> lastEpisode;
};

/// Nothing when the file is missing or is not theirs, as a release's notes are not.
std::optional<Nfo> readNfo(const QString& path);

} // namespace hourblock::read
