#include "core/plan/draft/context.h"

#include "core/model/gaps.h"

#include <algorithm>

namespace hourblock::plan {

Context::Context(Schedule& planned, const QList<Cut>& cuts, Instant present, Progress watcher)
    : schedule(planned), rules(planned.rules), library(cuts), timeline(planned.settings),
      now(planned.onAir ? present : planned.settings.start), progress(std::move(watcher)) {
    for (const AsRun& asRun : std::as_const(schedule.asRun)) {
        now = asRun.from < asRun.to ? std::max(now, asRun.to) : now;
    }
}

bool Context::isOpen(int index) const {
    return index >= 0 && index < blockCount() && block(index).planned() && !block(index).locked &&
           top(index + 1) > now;
}

bool Context::isWhollyOpen(int index) const {
    return isOpen(index) && top(index) >= now && std::ranges::none_of(block(index).items, &Item::locked);
}

bool Context::isOpenDuring(Interval time) const {
    for (int index = timeline.blockAt(time.from); top(index) < time.to; ++index) {
        if (!isOpen(index)) {
            return false;
        }
        const Block& contents = block(index);
        const int settled = settledCount(schedule, contents, index, now);
        if (settled > 0 &&
            top(index) + itemOffsets(contents)[settled - 1] + contents.items[settled - 1].duration() >
                time.from) {
            return false;
        }
    }
    return time.from >= now;
}

Duration Context::usualBreak() const {
    return rules.maxBreak.value_or(schedule.isLog ? std::chrono::minutes(3) : blockLength());
}

} // namespace hourblock::plan
