#pragma once

#include "core/model/progress.h"

#include <QStringList>

namespace hourblock::read {

struct FolderContents {
    QStringList media;   ///< "2 Song" before "10 Song", and a folder's files together.
    QStringList skipped; ///< What cannot be read, each with its cause.
    qsizetype others = 0;
};

/// All below an absolute folder. Hidden files are passed over, and links to folders are not followed, so
/// there is no loop.
FolderContents walkFolder(const QString& folder, const Progress& progress);

} // namespace hourblock::read
