#include "core/model/show_spans.h"

namespace hourblock {
namespace {

bool anyShowRunsOn(const Schedule& schedule) {
    return std::ranges::any_of(schedule.plan.clocks, [&](const Clock& clock) {
        return reachOf(clock) > schedule.settings.blockLength;
    });
}

Duration reachAt(const Schedule& schedule, const Timeline& timeline, Instant top, Duration from) {
    const Clock* clock = clockAt(schedule.plan.clocks, schedule.plan.grid, timeline.wall(top));
    return clock == nullptr ? Duration() : reachOf(*clock, from);
}

} // namespace

Duration reachOf(const Clock& clock, Duration from) {
    using namespace std::chrono_literals;
    Duration reach{};
    Duration start{};
    for (auto slot = clock.frame.begin(); slot != clock.frame.end(); ++slot) {
        start = slot->at.value_or(start);
        if (slot->kind == SlotKind::Show && start >= from && slot->length + slot->overrun > 0ms) {
            const auto next = std::find_if(slot + 1, clock.frame.end(),
                                           [start](const Slot& one) { return one.at > start; });
            const Duration padded = next == clock.frame.end() ? 1h : *next->at + next->within;
            reach = std::max(reach, (slot->length > 0ms ? start + slot->length : padded) + slot->overrun);
        }
        start += slot->kind == SlotKind::Show ? slot->length : 0ms;
    }
    return reach;
}

Instant endOfShows(const Schedule& schedule, const Timeline& timeline, Interval time) {
    const Duration length = schedule.settings.blockLength;
    // Where every hour's show runs into the next, there is no end but this.
    const Instant latest = time.to + kLongestShowSlot;
    Instant covered = time.from;
    for (Instant top = time.from; anyShowRunsOn(schedule) && top < time.to; top += length) {
        covered =
            std::max(covered, top + reachAt(schedule, timeline, top, std::max(covered - top, Duration())));
        while (time.to < std::min(covered, latest)) {
            time.to += length;
        }
    }
    return time.to;
}

bool mayBeCovered(const Schedule& schedule, const Timeline& timeline, Instant top) {
    const Duration length = schedule.settings.blockLength;
    for (Duration back = length; anyShowRunsOn(schedule) && back <= kLongestShowSlot; back += length) {
        if (reachAt(schedule, timeline, top - back, {}) > back) {
            return true;
        }
    }
    return false;
}

bool isShowOf(const Cut& cut, const QString& name) {
    const auto isName = [&name](const QString& text) {
        return text.size() == name.size() && text.compare(name, Qt::CaseInsensitive) == 0;
    };
    return cut.kind == Kind::Programme && (isName(cut.details->series) || isName(cut.category));
}

} // namespace hourblock
