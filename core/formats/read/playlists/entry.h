#pragma once

#include "core/formats/read/source/collector.h"

namespace hourblock::read {

/// One entry of a playlist, where a duration of 0 means unknown.
struct Entry {
    int line = 0;
    Cut cut; ///< Its file as the playlist spells it.
    std::optional<Kind> kind;
    QString length; ///< As written. Empty, 0 and negative numbers are unknown.
    Unit unit = Unit::Seconds;
    Duration cueIn{}; ///< Where in the file it starts.
};

/// Splits "Artist - Title".
void setDisplayText(Cut& cut, QStringView text);

/// Adds the entry, with its file's length if it has none, or skips it.
void addEntry(Entry entry, Collector& collector);

} // namespace hourblock::read
