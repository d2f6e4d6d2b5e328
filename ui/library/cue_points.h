#pragma once

#include "core/model/cut.h"

namespace hourblock {

enum class Marker : quint8 { CueIn, Segue, CueOut };

/// A cut's three markers, each with a place even where the cut has no such cue.
struct CuePoints {
    Duration in{};
    Duration segue{};
    Duration out{};
    Duration length{}; ///< Of the file.

    static CuePoints of(const Cut& cut);

    Duration at(Marker marker) const;

    /// As far as the others allow. The cue-out takes along a segue that it meets or stands on.
    CuePoints moved(Marker marker, Duration to) const;

    /// As a person's choice.
    void giveTo(Cut& cut) const;

    bool operator==(const CuePoints&) const = default;
};

} // namespace hourblock
