#pragma once

#include "core/model/time.h"

#include <QString>

#include <optional>

namespace hourblock {

/// By what a file is known again, wherever it lies. The default is that of a file never seen.
struct FileMark {
    qint64 size = 0;
    quint64 digest = 0; ///< Of its start, middle and end; 0 while it has not been opened.
    Instant changed;    ///< When it was last written, copied or renamed. It only spares opening it.

    bool isKnown() const { return size > 0; }
    bool hasSameContent(const FileMark& other) const { return size == other.size && digest == other.digest; }

    bool operator==(const FileMark&) const = default;
};

/// Without opening the file, so without a digest. Nothing when no file is there.
std::optional<FileMark> glanceAt(const QString& path);

/// Digests are stored, so this is part of the file format. 0 when the file cannot be read.
quint64 digestOfFile(const QString& path);

/// Whether the file, of which `glance` was just taken, is no longer the one that was marked.
bool differsFrom(const FileMark& mark, const FileMark& glance, const QString& path);

/// The path of a cut's file on this computer. Empty for an address such as https://… or spotify:track:…,
/// which is for the playout system to find.
QString localPathOf(const QString& file);

/// Whether a cut names a file on this computer that is not there.
bool isMissing(const QString& file);

/// Without its folder, whichever system's path it is.
QString fileNameOf(const QString& path);

/// Without its suffix too.
QString stemOf(const QString& path);

} // namespace hourblock
