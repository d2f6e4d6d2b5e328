#pragma once

#include <QString>

// Names as Plex, Jellyfin and the programs that feed them write them.

namespace hourblock::read {

/// "Night Mail" for "Night Mail (1936) [WEBDL-1080p]" and "Night.Mail.1936.1080p.BluRay". It may be empty.
QString cleanTitle(QString name);

enum class Extra : quint8 { None, Trailer, Other };

/// What a name such as "Night Mail-trailer" or "Night Mail-featurette" ends in, which this takes off.
Extra takeExtraSuffix(QString& name);

} // namespace hourblock::read
