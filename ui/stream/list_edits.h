#pragma once

#include "core/model/cut.h"

// Edits to a list of cuts by its selected rows, which are ascending.

namespace hourblock {

inline QList<Cut> cutsAt(const QList<Cut>& cuts, const QList<int>& rows) {
    QList<Cut> picked;
    for (const int row : rows) {
        picked << cuts[row];
    }
    return picked;
}

template <typename Row>
QList<Row> withoutRows(const QList<Row>& cuts, const QList<int>& rows) {
    QList<Row> kept;
    for (int row = 0; row < cuts.size(); ++row) {
        if (!std::ranges::binary_search(rows, row)) {
            kept << cuts[row];
        }
    }
    return kept;
}

} // namespace hourblock
