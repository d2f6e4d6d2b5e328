#pragma once

#include "core/formats/write/job.h"
#include "core/formats/write/output.h"

namespace hourblock {

void writeM3u8(const Job& job, Output& out);
void writeXspf(const Job& job, Output& out);
void writeLiquidsoap(const Job& job, Output& out);
void writeLiquidsoapHours(const Job& job, Output& out);
void writeM3uHours(const Job& job, Output& out);
void writeZara(const Job& job, Output& out);
void writeTelvue(const Job& job, Output& out);
void writeFfplayout(const Job& job, Output& out);
void writeRivendell(const Job& job, Output& out);
void writeXmltv(const Job& job, Output& out);
void writeIcal(const Job& job, Output& out);
void writePdf(const Job& job, Output& out);
void writeXlsx(const Job& job, Output& out);
void writeCsv(const Job& job, Output& out);
void writeJson(const Job& job, Output& out);
void writeTable(const Job& job, Output& out);
void writeAdvertisersPdf(const Job& job, Output& out);
void writeAdvertisersXlsx(const Job& job, Output& out);
void writeAdvertisersCsv(const Job& job, Output& out);

} // namespace hourblock
