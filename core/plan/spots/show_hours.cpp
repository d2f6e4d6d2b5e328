#include "core/plan/spots/show_hours.h"

#include "core/model/fixed_events.h"
#include "core/model/text.h"
#include "core/rules/break_company.h"

namespace hourblock::plan {

ShowHours::ShowHours(const Schedule& schedule, const QList<Cut>& library, const QString& show)
    : m_schedule(schedule), m_timeline(schedule.settings), m_show(show) {
    if (show.isEmpty()) {
        return;
    }
    for (const Cut& cut : library) {
        if (isIt(showOf(cut))) {
            m_askedAs << QString() << show.toCaseFolded() << cut.category.toCaseFolded()
                      << cut.title.toCaseFolded();
        }
    }
    std::ranges::copy_if(
        schedule.rules.fixedEvents, std::back_inserter(m_events),
        [this](const FixedEvent& event) { return isIt(showOf(*event.cut)) || isIt(event.cut->title); });
}

bool ShowHours::mayAirIn(const Slot& slot) const {
    const bool takesCuts =
        slot.kind == SlotKind::Show || slot.kind == SlotKind::Shows || slot.kind == SlotKind::Cut;
    return slot.kind == SlotKind::Live ? isIt(slot.what)
                                       : takesCuts && m_askedAs.contains(slot.what.toCaseFolded());
}

bool ShowHours::isKnown() const {
    return !m_askedAs.isEmpty() || !m_events.isEmpty() || isIt(kDefaultClock) ||
           std::ranges::any_of(m_schedule.plan.clocks, [this](const Clock& clock) {
               return isIt(clock.name) ||
                      std::ranges::any_of(clock.frame, [this](const Slot& slot) { return mayAirIn(slot); });
           });
}

bool ShowHours::mayBeIn(int block) const {
    if (m_show.isEmpty()) {
        return true;
    }
    const Instant top = m_timeline.blockStart(block);
    const Clock* clock = clockAt(m_schedule.plan.clocks, m_schedule.plan.grid, m_timeline.wall(top));
    const bool byClock =
        clock == nullptr
            ? isIt(kDefaultClock) || !m_askedAs.isEmpty()
            : isIt(clock->name) ||
                  std::ranges::any_of(clock->frame, [this](const Slot& slot) { return mayAirIn(slot); });
    // A show may also run over from the hour before, or have been moved here.
    const Block contents = m_schedule.blocks.value(block);
    const auto holdsIt = [this](const Item& item) {
        return isIt(landmarkOf(item.entries.last(), item.live).show);
    };
    return byClock || std::ranges::any_of(contents.items, holdsIt) ||
           !dueEvents(m_events, m_timeline, top, m_timeline.blockStart(block + 1)).empty();
}

QString whyNoBreakIn(const QString& show, bool known) {
    return (known ? Text::tr("“%1” has no break that is still to air in the days and hours in which the play "
                             "is due; change those, or the grid")
                  : Text::tr("the station has no series, live show or clock called “%1”"))
        .arg(show);
}

} // namespace hourblock::plan
