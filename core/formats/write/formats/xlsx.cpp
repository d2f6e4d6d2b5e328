#include "core/formats/write/air/playout_checks.h"
#include "core/formats/write/formats/writers.h"
#include "core/formats/write/sheets/schedule_sheet.h"

namespace hourblock {

void writeXlsx(const Job& job, Output& out) {
    out.addWorkbook({withOffsets(scheduleSheet(job))});
    warnOfLeftovers(job, out, ExportWarning::Level::Note);
}

} // namespace hourblock
