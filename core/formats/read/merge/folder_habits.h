#pragma once

#include "core/formats/read/record.h"
#include "core/model/station.h"

// What people have said of a folder's cuts outlasts the changes in it.

namespace hourblock {

/// A new file gets the kind, category and series that were given to all the others in its folder.
void inheritFromFolders(const QList<Cut>& library, QList<Record>& records);

/// Renaming a file or a folder does not take a name from the clocks that ask for it: its cuts keep that name.
void keepNamesOfClocks(Station& station, const QList<Cut>& before);

} // namespace hourblock
