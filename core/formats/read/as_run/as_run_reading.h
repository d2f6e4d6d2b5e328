#pragma once

#include "core/formats/read/options.h"
#include "core/report/as_run/logged.h"

namespace hourblock {

/// Reads an as-run log of any known format; "-" is standard input. Of the options it heeds the encoding, the
/// delimiter, the order of dates and the style of durations. Throws Error when no line is readable.
report::Logged readAsRun(const QString& path, const ReadOptions& options = {});

/// The same for bytes. `name` stands for them in messages, and may hold their date.
report::Logged readAsRunBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options = {});

} // namespace hourblock
