#pragma once

#include "ui/export/export_choice.h"

class QWidget;

namespace hourblock {

/// Asks for a printer and prints a painted format on its paper. Returns the number of pages, which is 0 when
/// the user declines. Throws Error and Cancelled.
qsizetype printPages(QWidget* parent, Schedule schedule, ExportChoice choice);

} // namespace hourblock
