#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// Gives the cuts whose files have moved the paths that those have now. `found` were just read from their
/// files. A file is known by its content, or else by its name or its tags together with its length. One that
/// only took another's place, as this week's show does, is that cut's new file and no move.
void relinkMovedFiles(QList<Cut>& library, const std::vector<const Cut*>& found);

/// The folder that was imported and holds the cut's file, or empty.
QString folderOf(const Cut& cut);

} // namespace hourblock
