#pragma once

#include <QTableView>

namespace hourblock {

/// The look of every table: no grid, whole rows selected, and Tab leaving it.
void makeCalm(QTableView& table);

/// The first column takes the width that the others leave. Where that is under `least`, the table scrolls.
void stretchFirstColumn(QTableView& table, int least);

} // namespace hourblock
