#include "core/formats/read/source/limits.h"

#include "core/model/error.h"
#include "core/model/text.h"

namespace hourblock::read {
namespace {

QString describe(Limit limit) {
    switch (limit) {
    case Limit::FileSize:
        return Text::tr("the file size is past the limit of %1 MB").arg(kMostFileBytes >> 20);
    case Limit::UnpackedSize:
        return Text::tr("the workbook's unpacked size is past the limit of %1 MB")
            .arg(kMostUnpackedBytes >> 20);
    case Limit::CellSize:
        return Text::tr("a cell is past the limit of %1 characters").arg(kMostCellCharacters);
    case Limit::Columns:
        return Text::tr("a row is past the limit of %1 columns").arg(kMostColumns);
    case Limit::Rows:
        return Text::tr("it is past the limit of %1 rows").arg(kMostRows);
    case Limit::Lines:
        return Text::tr("it is past the limit of %1 lines").arg(kMostLines);
    case Limit::Cells:
        return Text::tr("it is past the limit of %1 cells").arg(kMostCells);
    case Limit::Nesting:
        break;
    }
    return Text::tr("its nesting is past the limit of %1 levels").arg(kMostNesting);
}

} // namespace

void refuse(Limit limit, qint64 line) {
    throw Error(line > 0 ? Text::tr("line %1: %2").arg(QString::number(line), describe(limit))
                         : describe(limit));
}

} // namespace hourblock::read
