#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// What became of the files between two versions of a library.
struct FileNews {
    QString counts;       ///< "3 moved, 1 changed"; empty when nothing did.
    QStringList warnings; ///< Of files that are gone, and of those whose new length matters.
};

FileNews fileNewsBetween(const QList<Cut>& before, const QList<Cut>& after);

} // namespace hourblock
