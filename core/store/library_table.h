#pragma once

#include "core/store/revision.h"

// The library, with a row for each id. A removed cut keeps an empty row, so that other readers see the
// removal.

namespace hourblock::inline store {

QList<Cut> readLibrary(const RevisionReader& reader, const QList<Cut>& known);

/// Writes the cuts that differ. Throws Unsound unless the ids ascend.
void writeLibrary(const RevisionWriter& writer, const QList<Cut>& before, const QList<Cut>& after);

} // namespace hourblock::inline store
