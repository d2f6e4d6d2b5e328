#pragma once

#include "core/formats/read/options.h"
#include "core/report/as_run/logged.h"

namespace hourblock::read {

// Each returns false, and leaves `logged` alone, for a text of another format.

/// Rivendell's reports, Icecast's log and ffplayout's.
bool readAsRunLines(QStringView text, report::Logged& logged);

/// The plain table, LibreTime's, AzuraCast's and Spinitron's.
bool readAsRunTable(QStringView text, const ReadOptions& options, report::Logged& logged);

} // namespace hourblock::read
