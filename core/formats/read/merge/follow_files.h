#pragma once

#include "core/model/progress.h"
#include "core/model/station.h"

namespace hourblock {

/// Holds the library against the disk. A file that has changed is read again, one that has moved within the
/// imported folders is found, and one that is deleted is marked as gone until it is back. The cuts of a
/// folder that is away stay as they are. Returns what needs a person, a sentence each. The caller mends.
QStringList followFiles(Station& station, const Progress& progress = {});

/// The same for just these cuts, where they name a file that has not been seen.
void readNewFiles(Station& station, const QList<CutId>& ids);

/// Analyses the sound of the cuts that it picks and whose files are there. Returns those that could not be.
QStringList measureCuts(QList<Cut>& library, bool (*picks)(const Cut&), const Progress& progress);

/// The folders that were imported, but for those within another.
QStringList importedFolders(const QList<Cut>& library);

/// Gives a cut another file, and reads that. A `folder` above it counts as imported. Throws Error where the
/// file cannot be read, or is another order's.
void relinkCut(Station& station, CutId id, const QString& path, Instant now, const QString& folder = {});

} // namespace hourblock
