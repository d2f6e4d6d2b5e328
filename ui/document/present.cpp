#include "ui/document/present.h"

#include "core/model/timeline.h"

#include <atomic>

namespace hourblock {
namespace {

std::atomic<Instant> heldPresent{Instant::min()};

} // namespace

Instant present() {
    const Instant held = heldPresent;
    return held == Instant::min() ? currentInstant() : held;
}

void holdPresent(std::optional<Instant> moment) {
    heldPresent = moment.value_or(Instant::min());
}

} // namespace hourblock
