#pragma once

#include <QString>

namespace hourblock {

class Document;

enum class Sample : quint8 {
    Day,   ///< A stream, partly placed and partly waiting.
    Radio, ///< A log with a week planned from songs, orders and clocks.
    Tv
};

/// Makes a station of its own for the sample, and opens it. Throws Error or Cancelled.
void openSample(Document& document, Sample sample);

/// Whether openSample() made this station.
bool isSample(const QString& path);

} // namespace hourblock
