#pragma once

#include "core/formats/read/source/collector.h"

namespace hourblock::read {

/// One entry of a playlist, where a duration of 0 means unknown.
struct Entry {
    int line = 0;
    Cut cut; ///< Its file as the playlist spells it, and that file's length where it is known.
    std::optional<Kind> kind;
    QString length; ///< As written. Empty, 0 and negative numbers are unknown.
    Unit unit = Unit::Seconds;
    Duration cueIn{};  ///< Where in the file it starts.
    Duration cueOut{}; ///< Where it stops, unless that is 0.
    Duration segue{};  ///< Where the next starts, unless that is 0.
};

/// A point in a file, with either decimal mark; 0 for what is no number.
Duration secondsIn(QStringView text);

/// Splits "Artist - Title".
void setDisplayText(Cut& cut, QStringView text);

/// Takes VLC's "start-time=4" and "stop-time=8.5", and passes over its other options.
void takeVlcOption(QStringView option, Entry& entry);

/// Each counts from the start of the file, and is unset at 0. Cues that change nothing are not kept.
void setCues(Cut& cut, Duration cueIn, Duration cueOut, Duration segue = {});

/// Adds the entry, with its cues and its file's length if it has none, or skips it.
void addEntry(Entry entry, Collector& collector);

} // namespace hourblock::read
