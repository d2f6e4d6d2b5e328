#include "core/plan/draft/asked_for.h"

namespace hourblock::plan {

AskedFor::AskedFor(const Schedule& schedule, QDate today) {
    for (const Order& order : schedule.plan.orders) {
        if (schedule.isLog && !isRunning(order, today)) {
            continue;
        }
        for (const auto& [spot, from, to, share] : order.spots) {
            // A song that was sent in for one play goes on rotating.
            if (spot->kind == Kind::Programme && (order.plays > 1 || order.per != Per::Flight ||
                                                  !schedule.isLog || spot->airTime() > kLongestSong)) {
                m_ids.insert(spot->id);
            }
        }
    }
    for (const FixedEvent& event : schedule.rules.fixedEvents) {
        m_ids.insert(event.cut->id);
    }
    for (const Clock& clock : schedule.plan.clocks) {
        for (const Slot& slot : clock.frame) {
            if (slot.kind == SlotKind::Cut) {
                m_titles << slot.what;
            } else if (traitsOf(slot.kind).names == Subject::Shows) {
                m_categories << slot.what;
            }
            m_categories << slot.open << slot.close;
        }
    }
    m_titles.removeDuplicates();
    m_categories.removeDuplicates();
}

bool AskedFor::contains(const Cut& cut) const {
    const auto among = [](const QStringList& names, const QString& name) {
        return !name.isEmpty() && names.contains(name, Qt::CaseInsensitive);
    };
    return cut.details->reserved || m_ids.contains(cut.id) || among(m_titles, cut.title) ||
           among(m_categories, cut.category) || among(m_categories, cut.details->series);
}

} // namespace hourblock::plan
