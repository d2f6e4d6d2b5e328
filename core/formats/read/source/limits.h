#pragma once

#include <QString>

namespace hourblock::read {

// Each is far above real use. docs/import.md states them.
constexpr qint64 kMostFileBytes = qint64{256} << 20;
constexpr qint64 kMostUnpackedBytes = qint64{512} << 20;
constexpr qint64 kMostCellCharacters = 100'000;
constexpr qint64 kMostColumns = 16'384;
constexpr qint64 kMostRows = 2'000'000;
constexpr qint64 kMostLines = 20'000'000;
constexpr qint64 kMostCells = 20'000'000;       ///< Where all are held at once: in a workbook or JSON.
constexpr qint64 kMostBetweenTags = 16'000'000; ///< Lets a picture in an XML file pass, which no cell holds.
constexpr qint64 kMostNesting = 64;

enum class Limit : quint8 { FileSize, UnpackedSize, CellSize, Columns, Rows, Lines, Cells, Nesting };

/// Throws Error, naming the limit and, unless it is 0, the line.
[[noreturn]] void refuse(Limit limit, qint64 line = 0);

} // namespace hourblock::read
