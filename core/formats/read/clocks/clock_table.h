#pragma once

#include "core/formats/read/options.h"
#include "core/model/clock.h"

namespace hourblock {

struct ClockTable {
    QString source;
    QList<Clock> clocks;
    QList<QList<int>> lines; ///< Of each clock's slots.
    QStringList notes;
};

/// Reads a table with a row for each slot. Half a clock is worse than none, so both throw Error for any row
/// that cannot be read, naming every one.
ClockTable readClocks(const QString& path, const ReadOptions& options = {});
ClockTable readClockBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options = {});

/// Where a slot starts in its hour: ":15", ":15:30", "15:30", "15". Throws Error.
Duration parseSlotStart(const QString& text);

} // namespace hourblock
