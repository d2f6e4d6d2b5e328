#pragma once

#include "core/formats/read/source/collector.h"
#include "core/formats/read/table/rows.h"

#include <memory>

namespace hourblock::read {

class Archive;

class Workbook {
public:
    struct Sheet {
        QString name;
        bool hidden = false;
    };

    virtual ~Workbook() = default;
    virtual StoredRows rowsOf(qsizetype sheet) = 0;

    QList<Sheet> sheets;
};

/// Each has no sheets when the archive is not of its format.
std::unique_ptr<Workbook> openXlsx(Archive& archive, Collector& collector);
std::unique_ptr<Workbook> openOds(Archive& archive, Collector& collector);

bool isWorkbook(Source& source);

/// The sheet that the options name, or else the first that is not hidden of those with the highest `promise`.
/// It looks no further than one with `enough`.
StoredRows chosenSheet(Source& source, Collector& collector, const std::function<int(const Rows&)>& promise,
                       int enough = std::numeric_limits<int>::max());

} // namespace hourblock::read
