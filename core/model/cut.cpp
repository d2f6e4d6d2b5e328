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

const Cut* cutTitled(const QList<Cut>& library, const QString& title) {
    const auto found = std::find_if(library.rbegin(), library.rend(), [&](const Cut& cut) {
        return !cut.source->gone && cut.title.size() == title.size() &&
               cut.title.compare(title, Qt::CaseInsensitive) == 0;
    });
    return found == library.rend() ? nullptr : &*found;
}

const Cut* findCut(const QList<Cut>& library, CutId id) {
    const auto found = std::ranges::lower_bound(library, id, {}, &Cut::id);
    return id != kNoCut && found != library.end() && found->id == id ? &*found : nullptr;
}

const Cut* findPresentCut(const QList<Cut>& library, CutId id) {
    const Cut* cut = findCut(library, id);
    return cut != nullptr && !cut->source->gone ? cut : nullptr;
}

} // namespace hourblock
