#pragma once

#include "core/plan/draft/context.h"

#include <QHash>

namespace hourblock::plan {

/// How an order's terms differ from the last ones in its history.
enum class Amendment : quint8 {
    New,
    Cancelled, ///< It only ends earlier.
    Changed
};

/// Adds each order's terms to its history where they differ, and returns those orders by id.
QHash<QString, Amendment> recordTerms(Context& context);

} // namespace hourblock::plan
