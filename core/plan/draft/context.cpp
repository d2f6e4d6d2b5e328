#include "core/plan/draft/context.h"

#include <algorithm>

namespace hourblock::plan {

Context::Context(Schedule& planned, const QList<Cut>& cuts, Instant present, Progress watcher)
    : schedule(planned), rules(planned.rules), library(cuts), timeline(planned.settings),
      now(planned.onAir ? present : planned.settings.start), progress(std::move(watcher)) {
    for (const AsRun& asRun : std::as_const(schedule.asRun)) {
        now = std::max(now, asRun.to);
    }
}

bool Context::isOpen(int index) const {
    return index >= 0 && index < blockCount() && block(index).planned() && !block(index).locked &&
           top(index + 1) > now;
}

bool Context::isWhollyOpen(int index) const {
    return isOpen(index) && top(index) >= now && std::ranges::none_of(block(index).items, &Item::locked);
}

Duration Context::usualBreak() const {
    return rules.maxBreak.value_or(schedule.isLog ? std::chrono::minutes(3) : blockLength());
}

} // namespace hourblock::plan
