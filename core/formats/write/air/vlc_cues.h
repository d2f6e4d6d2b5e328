#pragma once

#include "core/formats/write/air/playout_checks.h"

// M3U and XSPF have no cues of their own, but VLC has options for both.

namespace hourblock {

/// "start-time=4.000" and "stop-time=8.500"; none for a whole file. What would overlap is cut off.
QStringList vlcOptions(const Airing& airing);

/// What the other players do with such a playlist.
void warnOfOtherPlayers(const Job& job, Output& out, const std::vector<Airing>& airings);

} // namespace hourblock
