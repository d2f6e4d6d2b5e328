#pragma once

#include "core/formats/write/options.h"

namespace hourblock {

bool isUrl(const QString& file);

/// On any system: "/audio/a.wav", "C:\Audio\a.wav" or "\\server\audio\a.wav".
bool isAbsolutePath(const QString& file);

/// Whether the prefix is whole folders at the start of the path, with either kind of slash.
bool hasPrefix(const QString& file, const QString& prefix);

/// The file as the playout machine knows it. What the options do not apply to stays as it is.
QString playoutPath(const QString& file, const PathOptions& options);

/// For a playlist of lines, in which a relative path could pass for a comment or a protocol.
QString guardedPath(const QString& path);

/// A percent-encoded URI, relative if the path is.
QString toUri(const QString& path);

} // namespace hourblock
