#pragma once

#include "core/formats/write/publish.h"

// A folder's path holds for one computer only, so the choice is kept in its settings and not in the station.

namespace hourblock {

std::optional<PlayoutFolder> recallPlayoutFolder(const QString& stationPath);
void rememberPlayoutFolder(const QString& stationPath, const PlayoutFolder& folder);

} // namespace hourblock
