#pragma once

#include "core/model/cut.h"

#include <QSet>

namespace hourblock {

/// Marks as gone the cuts whose files are among `absent`, and were deleted. Returns a sentence for each
/// folder that is away as a whole, as on a disk that is not mounted: its cuts stay as they are.
QStringList markLostFiles(QList<Cut>& library, const QSet<QString>& absent);

} // namespace hourblock
