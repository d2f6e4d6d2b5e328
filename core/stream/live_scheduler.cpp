#include "core/stream/live_scheduler.h"

namespace hourblock::inline stream {
namespace {

Schedule withoutWaiting(Schedule schedule) {
    schedule.waiting = {};
    return schedule;
}

} // namespace

std::vector<std::optional<Place>> LiveScheduler::arrive(Schedule& schedule, std::span<const Cut> cuts,
                                                        Instant now, const Progress& progress,
                                                        qsizetype toCome) {
    // Forgotten first, so that a failure half way cannot leave a scheduler that seems in step.
    if (std::exchange(m_asLeft, std::nullopt) != withoutWaiting(schedule)) {
        m_scheduler.emplace(schedule);
    }
    std::vector<std::optional<Place>> places;
    for (const Cut& cut : cuts) {
        progress.at(static_cast<double>(places.size()) / static_cast<double>(cuts.size()));
        places.push_back(m_scheduler->arrive(schedule, cut, now, std::max<qsizetype>(0, toCome--)));
    }
    m_asLeft = withoutWaiting(schedule);
    return places;
}

} // namespace hourblock::inline stream
