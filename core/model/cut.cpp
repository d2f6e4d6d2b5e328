#include "core/model/cut.h"

#include <algorithm>

namespace hourblock {

Duration Cut::playTime() const {
    const Duration end = std::min(duration, details->cueOut.value_or(duration));
    return end - std::min(details->cueIn, std::max(end, Duration::zero()));
}

Duration Cut::airTime() const {
    const std::optional<Duration>& segue = details->segue;
    return segue > details->cueIn ? std::min(*segue - details->cueIn, playTime()) : playTime();
}

const Cut* findCut(const QList<Cut>& library, CutId id) {
    const auto found = std::ranges::lower_bound(library, id, {}, &Cut::id);
    return id != kNoCut && found != library.end() && found->id == id ? &*found : nullptr;
}

} // namespace hourblock
