#pragma once

#include "core/model/cut.h"

namespace hourblock::read {

/// Gives cuts that were just read from their files what the names of those files, and of their folders from
/// `folder` down, say beside the tags. Returns the guesses that are worth a look.
QStringList takeNames(QList<Cut>& cuts, const QString& folder);

} // namespace hourblock::read
