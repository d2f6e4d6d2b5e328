#pragma once

#include "core/model/station.h"

// The first format, which had no ids: a row was asset, order, fixed event and airing at once.

namespace hourblock::inline store {

class Database;

namespace format_1 {

struct Row {
    Cut cut;
    int plays = 0;
    std::optional<FixedTime> fixed;
};

struct OldItem {
    Item item; ///< Without entries.
    QList<Row> rows;

    /// Of a part, whose row has the part's own duration.
    std::optional<Duration> runOnOffset;
};

struct OldBlock {
    QList<OldItem> items;
    bool locked = false;
};

struct OldUnplaced {
    QString reason;
    int arrival = Item::kNoArrival;
    Row row;
};

struct OldSchedule {
    Schedule schedule; ///< Without all that holds cuts.
    int plannedBlocks = 0;
    QList<OldBlock> blocks;
    QList<Row> waiting;
    QList<Row> booked;
    QList<Row> fixedEvents;
    QList<OldUnplaced> unplaced;
};

struct OldStation {
    QList<Row> library;
    QList<OldSchedule> schedules;
};

/// Throws Error for a damaged file.
OldStation read(Database& database);

/// The same station as format 2 held it. The same input always gives the same ids.
Station converted(const OldStation& old);

} // namespace format_1
} // namespace hourblock::inline store
