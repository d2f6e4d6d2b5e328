#pragma once

#include "core/model/cut.h"
#include "core/model/slot_kinds.h"

namespace hourblock {

/// Which episode a show slot takes.
enum class Episodes : quint8 {
    InOrder,
    Shuffled,
    Repeat, ///< The one that aired last, in order or as the newest.
    Newest
};

struct Slot {
    SlotKind kind = SlotKind::Music;
    QString what;               ///< A title, a series, a category, or categories with shares.
    std::optional<Duration> at; ///< From the top of the block.
    Duration within{};          ///< How far from `at` it may start, either side.
    Duration length{};
    Episodes episodes = Episodes::InOrder;
    QString open; ///< The category of the filler before each of its breaks that has a spot.
    QString close;
    Duration overrun{}; ///< How far a show may run on into the music that follows.

    bool operator==(const Slot&) const = default;
};

inline bool isOneCut(const Slot& slot) {
    return slot.kind == SlotKind::Cut || slot.kind == SlotKind::Ident;
}

/// The template of an hour.
struct Clock {
    QString name;
    QList<Slot> frame;

    bool operator==(const Clock&) const = default;
};

/// Whether its shows run one after another through all its hours, which they do unless it has music, studio
/// time or a show of its own too.
bool runsOn(const Clock& clock);

/// Stands in the blocks that no row of the grid covers. Never translated.
inline const QString kDefaultClock = QStringLiteral("Default");

/// Which of a row's weekdays count: all of them by default.
struct Weeks {
    static constexpr quint8 kLast = 1U << 5U;

    quint8 ofMonth = 0; ///< Bit 0 is the first in its month, bit 4 the fifth; 0 for any.
    int every = 1;      ///< Counted from the row's first date.

    bool operator==(const Weeks&) const = default;
};

/// Gives some hours a clock. A later row overrides an earlier one.
struct GridRow {
    QString clock;
    Booking booking;
    Weeks weeks;

    bool covers(WallTime wall) const;
    bool operator==(const GridRow&) const = default;
};

/// Names are compared without regard to letter case. Null when there is none.
const Clock* findClock(const QList<Clock>& clocks, const QString& name);

/// The clock of that moment, or null for the default one.
const Clock* clockAt(const QList<Clock>& clocks, const QList<GridRow>& grid, WallTime wall);

struct Share {
    QString category;
    double weight = 1;
};

/// "Current=2; Gold=1". Empty text gives no shares, and stands for any song. A weight that is no number is 0.
QList<Share> sharesOf(const QString& what);

/// "1st, last", "every 2"; empty for all.
QString weeksText(Weeks weeks);

} // namespace hourblock
