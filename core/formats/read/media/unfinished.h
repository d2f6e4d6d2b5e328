#pragma once

#include "core/model/file_mark.h"

namespace hourblock::read {

/// Whether a program is still writing the file, of which `glance` was taken. For one that was written a
/// moment ago, it waits to see.
bool isUnfinished(const QString& path, const FileMark& glance);

} // namespace hourblock::read
