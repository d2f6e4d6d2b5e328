#include "ui/library/cue_points.h"

#include "core/model/origins.h"

namespace hourblock {

using namespace std::chrono_literals;

CuePoints CuePoints::of(const Cut& cut) {
    const Duration in = std::min(cut.details->cueIn, cut.duration);
    return {in, in + cut.airTime(), in + cut.playTime(), cut.duration};
}

Duration CuePoints::at(Marker marker) const {
    return marker == Marker::CueIn ? in : marker == Marker::Segue ? segue : out;
}

CuePoints CuePoints::moved(Marker marker, Duration to) const {
    const Duration shortest = std::min(100ms, segue - in);
    CuePoints points = *this;
    if (marker == Marker::CueIn) {
        points.in = std::clamp(to, 0ms, segue - shortest);
    } else if (marker == Marker::Segue) {
        points.segue = std::clamp(to, in + shortest, out);
    } else {
        points.out = std::clamp(to, in + shortest, length);
        points.segue = segue == out ? points.out : std::min(segue, points.out);
    }
    return points;
}

void CuePoints::giveTo(Cut& cut) const {
    CutDetails& details = cut.details.edit();
    details.cueIn = in;
    details.cueOut = out < cut.duration ? std::optional(out) : std::nullopt;
    // A segue at the cue-out says that nothing overlaps, where none leaves that to the station's rule.
    if (details.segue || segue < out) {
        details.segue = segue;
    }
    setOrigin(cut, Aspect::Cues, Origin::Person);
}

} // namespace hourblock
