#include "ui/clocks/grid_edits.h"

#include "core/model/clock_problems.h"
#include "core/model/error.h"
#include "core/model/text.h"

#include <bitset>

namespace hourblock {
namespace {

using WeekHours = std::bitset<168>;

WeekHours hoursOfRow(const GridRow& row) {
    const QDate monday(2024, 1, 1);
    WeekHours hours;
    for (int hour = 0; hour < std::ssize(hours); ++hour) {
        hours[hour] = row.covers({monday.addDays(hour / 24), std::chrono::hours(hour % 24)});
    }
    return hours;
}

bool isSameName(const QString& one, const QString& other) {
    return one.compare(other, Qt::CaseInsensitive) == 0;
}

Clock& clockToEdit(Schedule& log, const QString& name) {
    const auto found = std::ranges::find_if(log.plan.clocks,
                                            [&](const Clock& clock) { return isSameName(clock.name, name); });
    if (found == log.plan.clocks.end()) {
        throw Error(Text::tr("Another program has just removed the clock “%1”.").arg(name));
    }
    return *found;
}

} // namespace

bool isSpecial(const GridRow& row) {
    return row.booking.from.isValid() || row.booking.to.isValid() || row.weeks != Weeks();
}

void paintHours(QList<GridRow>& grid, QRect hours, const QString& clock) {
    const GridRow painted{clock,
                          {.hours = ((1U << hours.height()) - 1) << hours.top(),
                           .weekdays = static_cast<quint8>(((1U << hours.width()) - 1) << hours.left())}};
    const WeekHours wanted = hoursOfRow(painted);
    // After the last regular row that it overrides, so that every special after that one still holds.
    qsizetype at = grid.size();
    while (at > 0 && (isSpecial(grid.at(at - 1)) || (hoursOfRow(grid.at(at - 1)) & wanted).none())) {
        --at;
    }
    grid.insert(at, painted);

    WeekHours taken;
    for (qsizetype index = grid.size() - 1; index >= 0; --index) {
        const WeekHours own = isSpecial(grid.at(index)) ? WeekHours() : hoursOfRow(grid.at(index));
        if (own.any() && (own & ~taken).none()) {
            grid.removeAt(index);
        }
        taken |= own;
    }
}

QString gridRowInWords(const GridRow& row) {
    const Booking& booking = row.booking;
    const auto date = [](QDate day) { return QLocale::c().toString(day, u"d MMM yyyy"); };
    QStringList parts{(weekdaysText(booking.weekdays) + u' ' + hoursText(booking)).trimmed(),
                      row.weeks.ofMonth != 0 ? Text::tr("%1 in the month").arg(weeksText(row.weeks))
                                             : weeksText(row.weeks)};
    if (booking.from.isValid() && booking.from == booking.to) {
        parts.prepend(date(booking.from));
    } else {
        parts << (booking.from.isValid() ? Text::tr("from %1").arg(date(booking.from)) : QString())
              << (booking.to.isValid() ? Text::tr("until %1").arg(date(booking.to)) : QString());
    }
    parts.removeAll(QString());
    return parts.join(u", ");
}

QString requireClockName(const QList<Clock>& clocks, const QString& typed, const QString& own) {
    QString name = typed.simplified();
    if (name.isEmpty() || isSameName(name, kDefaultClock) ||
        (!isSameName(name, own) && findClock(clocks, name) != nullptr)) {
        throw Error(Text::tr("each clock needs one of its own"));
    }
    return name;
}

void renameClock(Schedule& log, const QString& name, const QString& newName) {
    clockToEdit(log, name).name = newName;
    for (GridRow& row : log.plan.grid) {
        row.clock = isSameName(row.clock, name) ? newName : row.clock;
    }
    // A show that has the clock's old name keeps its orders.
    const bool namesShow = std::ranges::any_of(clockToEdit(log, newName).frame, [&](const Slot& slot) {
        return slot.kind != SlotKind::Music && slot.kind != SlotKind::Song && isSameName(slot.what, name);
    });
    for (Order& order : log.plan.orders) {
        order.show = !namesShow && isSameName(order.show, name) ? newName : order.show;
    }
}

void removeClock(Schedule& log, const QString& name) {
    log.plan.clocks.removeIf([&](const Clock& clock) { return isSameName(clock.name, name); });
    log.plan.grid.removeIf([&](const GridRow& row) { return isSameName(row.clock, name); });
}

void setFrame(Schedule& log, const QString& name, const QList<Slot>& frame) {
    Clock& clock = clockToEdit(log, name);
    clock.frame = frame;
    for (const ClockProblem& problem : clockProblems(clock, {}, log.settings.blockLength)) {
        if (problem.fatal) {
            throw Error(Text::tr("That cannot work in %1.").arg(describe(clock, problem)));
        }
    }
}

int insertSlot(QList<Slot>& frame, const Slot& slot, int position) {
    int first = 0;
    int last = static_cast<int>(frame.size());
    for (int index = 0; slot.at && index < frame.size(); ++index) {
        if (const std::optional<Duration> at = frame.at(index).at) {
            first = *at < *slot.at ? index + 1 : first;
            last = *at >= *slot.at ? std::min(last, index) : last;
        }
    }
    position = first <= position && position <= last ? position : last;
    // A bulletin takes the time of the slot that had it, which then follows on.
    if (slot.at && isOneCut(slot) && last < frame.size() && frame.at(last).at == slot.at) {
        position = last;
        frame[last].at.reset();
        frame[last].within = {};
    }
    frame.insert(position, slot);
    return position;
}

QList<Clock> readyClocks(const QList<Cut>& library) {
    using namespace std::chrono_literals;
    const auto withBreaks = [](const Slot& between, const QList<Duration>& times, Duration within,
                               Duration length) {
        QList<Slot> frame{between};
        frame.first().at = 0min;
        for (const Duration at : times) {
            frame << Slot{.kind = SlotKind::Break, .at = at, .within = within, .length = length} << between;
        }
        return frame;
    };
    const auto episode =
        std::ranges::find_if(library, [](const Cut& cut) { return !cut.details->series.isEmpty(); });
    const auto show = [&](Duration at) {
        return Slot{SlotKind::Show, episode != library.end() ? episode->details->series : Text::tr("Series"),
                    at};
    };
    return {{Text::tr("Music hour"), withBreaks({}, {15min, 33min, 50min}, 3min, 3min)},
            {Text::tr("Talk hour"), withBreaks({.kind = SlotKind::Live, .what = Text::tr("Studio")},
                                               {15min, 35min, 52min}, 0min, 3min)},
            {Text::tr("Overnight"), withBreaks({}, {30min}, 5min, 2min)},
            {Text::tr("Two half-hour shows"), {show(0min), show(30min)}},
            {Text::tr("One-hour show"), {show(0min)}},
            {Text::tr("Films"),
             {{.kind = SlotKind::Shows, .what = Text::tr("Films"), .at = 0min, .length = 5min}}}};
}

} // namespace hourblock
