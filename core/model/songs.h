#pragma once

#include "core/model/schedule.h"

namespace hourblock {

/// Tells what song rules count as a song: a programme of up to ten minutes, or a longer one by an artist.
/// Episodes, studio time, fixed events and what a clock asks for by name are none.
class SongTest {
public:
    explicit SongTest(const Schedule& schedule);

    bool operator()(const Cut& cut) const;

private:
    QStringList m_titles;
    QStringList m_showCategories;
    bool m_planned;
};

/// The Monday of the week in which the rule counts a song of that time.
inline QDate weekOf(const SongRule& rule, WallTime wall) {
    const QDate day = rule.booking.dayOf(wall);
    return day.addDays(1 - day.dayOfWeek());
}

} // namespace hourblock
