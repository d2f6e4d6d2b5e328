#pragma once

#include "core/model/time.h"

#include <functional>

namespace hourblock::read {

/// A part of a file. The default is all of it.
struct Stretch {
    Duration from{};
    Duration to = Duration::max();

    auto operator<=>(const Stretch&) const = default;
};

/// Where a piece of sound stops.
struct Ending {
    Duration fade{}; ///< From here something else may play over it. The same as `end` where nothing should.
    Duration end{};
};

/// What is heard in a stretch, whatever cut it is. Times count from the start of the stretch.
struct Measurement {
    static constexpr int kSilent = -6000;

    int loudness = kSilent; ///< Integrated, in hundredths of LUFS.
    int peak = 0;           ///< Of the samples, in hundredths of dBFS.
    Duration length{};
    Duration start{}; ///< Of the first sound.
    Ending last;
    Ending beforePause; ///< Before the first silence that is long enough to hide a track behind.
    Duration pause{};   ///< How long that lasts; 0 where there is none.

    bool isSilent() const { return loudness <= kSilent; }
};

/// One for each stretch, from one pass over the file. Calls `pulse` and throws as decodeSound() does.
std::vector<Measurement> measureSound(const QString& path, const std::vector<Stretch>& stretches,
                                      const std::function<void(Duration reached)>& pulse);

} // namespace hourblock::read
