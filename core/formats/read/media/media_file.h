#pragma once

#include "core/formats/read/media/findings.h"

#include <optional>

namespace hourblock::read {

/// By its suffix.
bool isAudioName(const QString& path);

/// By its suffix. An MP4 may be either.
bool isVideoName(const QString& path);

/// Audio or video, by its suffix.
bool isMediaName(const QString& path);

/// The length, tags, cues and chapters of a local file.
Findings probeMedia(const QString& path, const Pulse& pulse = [] {});

/// A playlist's location as a path: out of its file: URI and percent-encoding, and made absolute where it
/// is found from `folder`. Other URLs stay as they are.
QString locate(const QString& location, const QString& folder);

/// Gives a cut its file's length, and the file's tags and cues where it has none. Returns why not, or
/// nothing.
std::optional<QString> completeFromFile(Cut& cut);

/// What a row has said since completeFromFile() gave `tagged` is the row's, and no longer a tag's.
void disownChanged(Cut& cut, const Cut& tagged);

} // namespace hourblock::read
