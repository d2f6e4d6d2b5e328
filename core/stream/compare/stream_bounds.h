#pragma once

#include "core/packing/item.h"

#include <QList>
#include <QString>

namespace hourblock::compare {

/// No packing of the stream that keeps arrival order, or with `classic` none at all, has fewer blocks.
struct StreamBound {
    QString key; ///< Its field in JSON.
    QString title;
    QString explanation;
    int blocks = 0;
    std::vector<int> witness; ///< The items behind it, ascending. Empty when that is all of them.
};

/// LB1, LB2 and LB3, in that order. With `classic`, LB2 does not hold and is left out.
QList<StreamBound> streamBounds(const packing::Instance& instance, bool classic = false);

/// The best of those, without the words.
int bestStreamBound(const packing::Instance& instance, bool classic);

/// For each number of arrivals from 0, a bound for the stream so far: LB1, LB2, or as many of LB3's
/// `clique` as have arrived.
std::vector<int> boundByArrival(const packing::Instance& instance, bool classic,
                                const std::vector<int>& clique);

} // namespace hourblock::compare
