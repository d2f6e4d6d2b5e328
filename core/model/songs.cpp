#include "core/model/songs.h"

#include <algorithm>

namespace hourblock {

SongTest::SongTest(const Schedule& schedule) : m_planned(schedule.planned()) {
    for (const FixedEvent& event : schedule.rules.fixedEvents) {
        m_titles << event.cut->title;
    }
    for (const Clock& clock : schedule.plan.clocks) {
        for (const Slot& slot : clock.frame) {
            if (slot.kind == SlotKind::Cut) {
                m_titles << slot.what;
            } else if (slot.kind == SlotKind::Show || slot.kind == SlotKind::Shows) {
                m_showCategories << slot.what;
            }
        }
    }
    m_titles.removeDuplicates();
    m_showCategories.removeDuplicates();
}

bool SongTest::operator()(const Cut& cut) const {
    const auto among = [](const QStringList& names, const QString& name) {
        return !name.isEmpty() && std::ranges::any_of(names, [&](const QString& one) {
            return one.size() == name.size() && one.compare(name, Qt::CaseInsensitive) == 0;
        });
    };
    const bool isStudio = m_planned && cut.id == kNoCut && cut.artist.isEmpty() && cut.file.isEmpty();
    return cut.kind == Kind::Programme && cut.details->series.isEmpty() && !isStudio &&
           (cut.airTime() <= kLongestSong || !cut.artist.isEmpty()) && !among(m_titles, cut.title) &&
           !among(m_showCategories, cut.category);
}

} // namespace hourblock
