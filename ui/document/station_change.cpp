#include "ui/document/station_change.h"

namespace hourblock {
namespace {

Schedule withoutLongLists(Schedule schedule) {
    schedule.blocks = {};
    schedule.waiting = {};
    schedule.unplaced = {};
    return schedule;
}

} // namespace

StationChange::StationChange(const Station& before, const Station& after)
    : m_library(Splice<Cut>::between(before.library, after.library)),
      m_schedules(Splice<Schedule>::between(before.schedules, after.schedules)) {
    if (m_schedules.removed.size() == 1 && m_schedules.inserted.size() == 1) {
        const Splice<Schedule> whole = std::exchange(m_schedules, {});
        const Schedule& old = whole.removed.first();
        const Schedule& now = whole.inserted.first();
        m_within = {static_cast<int>(whole.at),
                    withoutLongLists(old),
                    withoutLongLists(now),
                    Splice<Block>::between(old.blocks, now.blocks),
                    Splice<Cut>::between(old.waiting, now.waiting),
                    Splice<Unplaced>::between(old.unplaced, now.unplaced)};
    }
}

void StationChange::applyTo(Station& station) const {
    m_library.applyTo(station.library);
    m_schedules.applyTo(station.schedules);
    if (m_within) {
        Schedule& schedule = station.schedules[m_within->index];
        const Schedule old = std::exchange(schedule, m_within->restAfter);
        m_within->blocks.applyTo(schedule.blocks = old.blocks);
        m_within->waiting.applyTo(schedule.waiting = old.waiting);
        m_within->unplaced.applyTo(schedule.unplaced = old.unplaced);
    }
}

StationChange StationChange::inverse() const {
    StationChange inverted = *this;
    inverted.m_library = m_library.inverse();
    inverted.m_schedules = m_schedules.inverse();
    if (m_within) {
        inverted.m_within = {m_within->index,
                             m_within->restAfter,
                             m_within->restBefore,
                             m_within->blocks.inverse(),
                             m_within->waiting.inverse(),
                             m_within->unplaced.inverse()};
    }
    return inverted;
}

int StationChange::scheduleIndex() const {
    if (m_within) {
        return m_within->index;
    }
    return m_schedules.isEmpty() ? -1 : static_cast<int>(m_schedules.at);
}

} // namespace hourblock
