#pragma once

#include "core/formats/write/sheets/sheet.h"

namespace hourblock {

/// An xlsx file with frozen headers and filters. Text is never a formula. Throws Error.
QByteArray toWorkbook(const QList<Sheet>& sheets);

} // namespace hourblock
