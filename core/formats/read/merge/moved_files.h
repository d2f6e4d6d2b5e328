#pragma once

#include "core/formats/read/record.h"
#include "core/model/library_changes.h"

namespace hourblock {

/// Gives the cuts whose files have moved the paths that those have now. `found` were just read from their
/// files. A file is known by its content, or else by its name or its tags together with its length. One that
/// only took another's place, as this week's show does, is that cut's new file and no move.
void relinkMovedFiles(QList<Cut>& library, const std::vector<const Cut*>& found);

/// A file that was scanned through a link to its folder keeps the path that the library has for it.
void respellKnownFiles(const QList<Cut>& library, QList<Record>& records);

/// For a row that names where its cut's file lay before it moved. The row gets the present path, unless a new
/// file lies at the old one: then the cut goes back to that.
void followFormerPath(Station& station, Cut& asked);

/// Pairs each cut that has just lost its file with the one that a scan made of a copy or a conversion of that
/// file.
QList<Twins> copiesOfLost(const QList<Cut>& before, const QList<Cut>& library);

/// The folder that was imported and holds the cut's file, or empty.
QString folderOf(const Cut& cut);

} // namespace hourblock
