#pragma once

#include <QString>

#include <optional>

namespace hourblock {

/// "S01E02", "E02" or "S01E03-E04". Never translated.
inline QString episodeCode(std::optional<int> season, int episode, std::optional<int> last) {
    return (season ? QString::asprintf("S%02d", *season) : QString()) + QString::asprintf("E%02d", episode) +
           (last ? QString::asprintf("-E%02d", *last) : QString());
}

} // namespace hourblock
