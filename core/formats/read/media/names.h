#pragma once

#include "core/formats/read/options.h"
#include "core/model/cut.h"

namespace hourblock::read {

/// Gives cuts that were just read from their files what their .nfo files say, and what the names of those
/// files, and of their folders from `folder` down, say beside the tags. A cut gets the same alone as among
/// others. Returns the guesses that are worth a look, except those that `options` will override.
QStringList takeNames(QList<Cut>& cuts, const QString& folder, const ReadOptions& options = {});

} // namespace hourblock::read
