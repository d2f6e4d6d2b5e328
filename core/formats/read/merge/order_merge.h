#pragma once

#include "core/formats/read/merge/library_merge.h"

namespace hourblock {

struct OrderMerge {
    MergeCounts orders;
    MergeCounts spots;       ///< In the library.
    qsizetype unordered = 0; ///< New ones that have 0 plays, and are not booked.
    QList<Skipped> skipped;
    QStringList warnings; ///< Of rows that are booked as second orders, and look like changes.
    QStringList files;    ///< Which file of an imported folder each new order has got, in words.

    /// For each record, the id of its order, or else why it has none.
    QStringList ids;
    QStringList refusals;
};

/// Books the orders among the records in the log, and brings their spots into the library. A known id updates
/// its order, as does a row without one that has an order's advertiser, title, first date, days and hours. An
/// order keeps the terms for which the table has no column. What is no order, makes no sense under the log's
/// clocks and rules, or takes another's cart or file, is skipped. To let the records name the log's dayparts,
/// read them with ReadOptions::dayparts.
OrderMerge mergeOrders(Station& station, const QList<Record>& records, Instant now);

/// The same for rows that are sent into a planned schedule live. Each one without an id is a new order, and
/// none needs dates.
OrderMerge mergeLateOrders(Station& station, int schedule, const QList<Record>& records, Instant now);

} // namespace hourblock
