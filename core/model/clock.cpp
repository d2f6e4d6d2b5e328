#include "core/model/clock.h"

#include <algorithm>
#include <array>
#include <ranges>

namespace hourblock {

bool GridRow::covers(WallTime wall) const {
    if (!allows(booking, wall)) {
        return false;
    }
    const QDate day = booking.dayOf(wall);
    const unsigned place =
        1U << (day.day() - 1) / 7 | (day.day() + 7 > day.daysInMonth() ? Weeks::kLast : 0U);
    return (weeks.ofMonth == 0 || (weeks.ofMonth & place) != 0) &&
           (weeks.every <= 1 || booking.from.daysTo(day) / 7 % weeks.every == 0);
}

bool runsOn(const Clock& clock) {
    const auto others = std::ranges::count_if(
        clock.frame, [](const Slot& slot) { return !isOneCut(slot) && slot.kind != SlotKind::Break; });
    return others == 1 && std::ranges::count(clock.frame, SlotKind::Shows, &Slot::kind) == 1;
}

const Clock* findClock(const QList<Clock>& clocks, const QString& name) {
    const auto found = std::ranges::find_if(
        clocks, [&](const Clock& clock) { return clock.name.compare(name, Qt::CaseInsensitive) == 0; });
    return found == clocks.end() ? nullptr : &*found;
}

const Clock* clockAt(const QList<Clock>& clocks, const QList<GridRow>& grid, WallTime wall) {
    for (const GridRow& row : grid | std::views::reverse) {
        if (row.covers(wall)) {
            return findClock(clocks, row.clock);
        }
    }
    return nullptr;
}

QList<Share> sharesOf(const QString& what) {
    QList<Share> shares;
    for (const QString& part : what.split(u';')) {
        const qsizetype equals = part.lastIndexOf(u'=');
        if (const QString category = part.left(equals).trimmed(); !category.isEmpty()) {
            const QString weight = part.mid(equals + 1).remove(u'%').replace(u',', u'.');
            shares.append({category, equals < 0 ? 1 : weight.toDouble()});
        }
    }
    return shares;
}

QString weeksText(Weeks weeks) {
    constexpr std::array kPlaces{"1st", "2nd", "3rd", "4th", "5th", "last"};
    QStringList words;
    for (std::size_t place = 0; place < kPlaces.size(); ++place) {
        if ((weeks.ofMonth >> place & 1U) != 0) {
            words << QLatin1String(kPlaces.at(place));
        }
    }
    if (weeks.every > 1) {
        words << QStringLiteral("every %1").arg(weeks.every);
    }
    return words.join(u", ");
}

} // namespace hourblock
