#pragma once

#include "core/formats/read/source/collector.h"

namespace hourblock::read {

/// One input format. A new one is a file, a line here and a line in the table in reading.cpp.
struct Reader {
    InputFormat format;

    /// Goes by content where it can, since pasted text has no suffix and suffixes lie.
    bool (*recognises)(Source&) = nullptr;

    /// Skips what it cannot read, and throws Error only for what spoils the whole source.
    void (*read)(Source&, Collector&) = nullptr;
};

Reader audioReader();
Reader workbookReader();
Reader odsReader();
Reader jsonReader();
Reader xspfReader();
Reader xmltvReader();
Reader podcastReader();
Reader itunesReader();
Reader rekordboxReader();
Reader mairlistReader();
Reader traktorReader();
Reader virtualDjReader();
Reader calendarReader();
Reader cueSheetReader();
Reader zaraReader();
Reader plsReader();
Reader m3uReader();
Reader rivendellReader();
Reader asPlayedReader();
Reader binPackingReader();
Reader textTableReader();

/// How much a text is like an instance of bin packing.
enum class Likeness : quint8 {
    None,
    Numbers, ///< Its first line has only numbers.
    Fits,    ///< It is a sound instance, but so is many a column of durations.
    Certain
};

Likeness likenessToInstance(Source& source);

} // namespace hourblock::read
