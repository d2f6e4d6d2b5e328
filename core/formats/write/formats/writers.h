#pragma once

#include "core/formats/write/job.h"

namespace hourblock {

void writeTable(const Job& job, Sink& out);
void writeJson(const Job& job, Sink& out);
void writeCsv(const Job& job, Sink& out);

} // namespace hourblock
