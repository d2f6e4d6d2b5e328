#pragma once

#include "core/model/schedule.h"

#include <QRect>

// Changes to a log's clocks and grid, as plain values. Each throws Error with the cause.

namespace hourblock {

/// It holds on some dates or weeks only.
bool isSpecial(const GridRow& row);

/// Gives the clock to these hours of every week: x counts days from Monday, and y hours. Special days that
/// overrode them still do. Rows that no longer hold any hour go.
void paintHours(QList<GridRow>& grid, QRect hours, const QString& clock);

/// "Tue 19-21, last in the month, until 1 Jun 2027".
QString gridRowInWords(const GridRow& row);

/// The name as it is kept, once it is known to be free. `own` is one that may be kept.
QString requireClockName(const QList<Clock>& clocks, const QString& typed, const QString& own = {});

void renameClock(Schedule& log, const QString& name, const QString& newName);

/// Its hours get the clock that they had before it, or else the default one.
void removeClock(Schedule& log, const QString& name);

/// Refuses slots that no library could make work.
void setFrame(Schedule& log, const QString& name, const QList<Slot>& frame);

/// Inserts a slot at `position`, or as near as its time allows. Returns where.
int insertSlot(QList<Slot>& frame, const Slot& slot, int position);

/// Clocks to start from. Those for radio work with any library; those for shows name its first series.
QList<Clock> readyClocks(const QList<Cut>& library);

} // namespace hourblock
