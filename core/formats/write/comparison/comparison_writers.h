#pragma once

#include "core/stream/compare/comparison.h"
#include "core/stream/compare/spread.h"

namespace hourblock {

class Sink;

enum class TableFormat : quint8 { Text, Csv, Json };

/// "table", "csv" or "json". Throws Error, naming the choices.
TableFormat parseTableFormat(const QString& name);

/// The comparison as people read it: the headings, then a row for each run.
QList<QStringList> comparisonCells(const compare::Comparison& comparison);

QByteArray render(const compare::Comparison& comparison, TableFormat format);
QByteArray render(const compare::Spread& spread, TableFormat format);

/// JSON that also has each item's length, and its block in every run.
QByteArray renderWithPlacements(const compare::Comparison& comparison);

/// The plain table that every reader takes. It has a column `block_ms` unless a block is an hour.
void writeStream(const compare::Subject& subject, Sink& out);

} // namespace hourblock
