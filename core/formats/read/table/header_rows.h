#pragma once

#include "core/formats/read/table/rows.h"

namespace hourblock::read {

/// A header, which may take several rows of a sample.
struct HeaderRows {
    qsizetype first = -1;
    qsizetype last = -1; ///< -1 when there is none.
    QStringList names;
};

HeaderRows findHeaderRows(const Sample& sample);

/// The test that tells the sample's rows of data from the rest: a duration or, where there is none, a time.
using FigureTest = bool (*)(const SampleRow& row);
FigureTest figureTestFor(const Sample& sample);

} // namespace hourblock::read
