#pragma once

#include "core/model/progress.h"
#include "core/model/station.h"

namespace hourblock {

class Document;

enum class Sample : quint8 {
    Day,   ///< A stream, partly placed and partly waiting.
    Radio, ///< A log with a week planned from songs, orders and clocks.
    Tv
};

Station sampleStation(Sample sample, const Progress& progress = {});

/// Makes a file of its own for the sample, and opens it. Throws Error or Cancelled.
void openSample(Document& document, Sample sample);

/// Whether openSample() made this station.
bool isSample(const QString& path);

} // namespace hourblock
