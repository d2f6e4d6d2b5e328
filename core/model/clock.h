#pragma once

#include "core/model/cut.h"

namespace hourblock {

enum class SlotKind : quint8 {
    Song,   ///< One song of a category.
    Music,  ///< Songs, until the next timed slot.
    Cut,    ///< One cut, by its title.
    Live,   ///< The studio, until the next timed slot.
    Break,  ///< Spots, up to its length.
    Show,   ///< The next episode, with breaks inside, padded to the next timed slot.
    Shows,  ///< One after another, each starting on a multiple of its length.
    Padding ///< Filler alone. Only the planner writes it, around the breaks of a show.
};

/// Which episode a show slot takes.
enum class Episodes : quint8 {
    InOrder,
    Shuffled,
    Repeat ///< The one that aired last in order.
};

struct Slot {
    SlotKind kind = SlotKind::Music;
    QString what;               ///< A title, a series, a category, or categories with shares.
    std::optional<Duration> at; ///< From the top of the block.
    Duration within{};          ///< How far from `at` it may start, either side.
    Duration length{};
    Episodes episodes = Episodes::InOrder;

    bool operator==(const Slot&) const = default;
};

/// The template of an hour.
struct Clock {
    QString name;
    QList<Slot> frame;

    bool operator==(const Clock&) const = default;
};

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

/// The word that files use. Never translated.
QString slotKindName(SlotKind kind);

/// "1st, last", "every 2"; empty for all.
QString weeksText(Weeks weeks);

} // namespace hourblock
