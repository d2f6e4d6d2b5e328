#pragma once

#include "core/formats/read/merge/library_merge.h"

namespace hourblock {

struct OrderMerge {
    MergeCounts orders;
    MergeCounts spots; ///< In the library.
    QList<Skipped> skipped;
};

/// Books the orders among the records in the log, and brings their spots into the library. A known id updates
/// its order, as does a row without one that has an order's advertiser, title, first date, days and hours. An
/// order keeps a priority, position or cancellation for which the table has no column. What is no order, or
/// makes no sense under the log's clocks and rules, is skipped. To let the records name the log's dayparts,
/// read them with ReadOptions::dayparts.
OrderMerge mergeOrders(Station& station, const QList<Record>& records);

} // namespace hourblock
