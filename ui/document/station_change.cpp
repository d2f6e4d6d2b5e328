#include "ui/document/station_change.h"

namespace hourblock {
namespace {

void dropLongLists(Schedule& schedule) {
    schedule.blocks = {};
    schedule.waiting = {};
    schedule.unplaced = {};
    schedule.plan.orders = {};
}

} // namespace

StationChange::StationChange(const Station& before, const Station& after)
    : m_restBefore(before), m_restAfter(after), m_library(before.library, after.library) {
    m_restBefore.library = {};
    m_restAfter.library = {};
    const bool sameCount = before.schedules.size() == after.schedules.size();
    for (int index = 0; index < after.schedules.size(); ++index) {
        const Schedule& now = after.schedules[index];
        const int earlier = sameCount ? index : indexOfSchedule(before, now.name);
        if (earlier >= 0) {
            const Schedule& old = before.schedules[earlier];
            m_lists.append({earlier,
                            index,
                            {old.blocks, now.blocks},
                            {old.waiting, now.waiting},
                            {old.unplaced, now.unplaced},
                            {old.plan.orders, now.plan.orders}});
            dropLongLists(m_restBefore.schedules[earlier]);
            dropLongLists(m_restAfter.schedules[index]);
        }
    }
}

void StationChange::applyTo(Station& station) const {
    const Station before = std::exchange(station, m_restAfter);
    station.library = m_library.appliedTo(before.library);
    for (const Lists& lists : m_lists) {
        const Schedule& old = before.schedules[lists.before];
        Schedule& schedule = station.schedules[lists.after];
        schedule.blocks = lists.blocks.appliedTo(old.blocks);
        schedule.waiting = lists.waiting.appliedTo(old.waiting);
        schedule.unplaced = lists.unplaced.appliedTo(old.unplaced);
        schedule.plan.orders = lists.orders.appliedTo(old.plan.orders);
    }
}

StationChange StationChange::inverse() const {
    StationChange inverted = *this;
    std::swap(inverted.m_restBefore, inverted.m_restAfter);
    inverted.m_library = m_library.inverse();
    for (Lists& lists : inverted.m_lists) {
        lists = {lists.after,
                 lists.before,
                 lists.blocks.inverse(),
                 lists.waiting.inverse(),
                 lists.unplaced.inverse(),
                 lists.orders.inverse()};
    }
    return inverted;
}

int StationChange::scheduleIndex() const {
    QList<int> touched;
    for (int index = 0; index < m_restAfter.schedules.size(); ++index) {
        const auto lists = std::ranges::find(m_lists, index, &Lists::after);
        if (lists == m_lists.end()) {
            return index;
        }
        if (lists->size() > 0 || m_restBefore.schedules[lists->before] != m_restAfter.schedules[index]) {
            touched << index;
        }
    }
    return touched.size() == 1 ? touched.first() : -1;
}

} // namespace hourblock
