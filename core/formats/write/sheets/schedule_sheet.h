#pragma once

#include "core/formats/write/job.h"
#include "core/formats/write/sheets/sheet.h"

namespace hourblock {

/// A row for each cut of the job's blocks. The sheet refers to the job.
Sheet scheduleSheet(const Job& job);

} // namespace hourblock
