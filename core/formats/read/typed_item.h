#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// A length, with or without a title before it. The length is a duration, or a share of the block that is
/// rounded down: "25:00", "1/3", "Night Mail 2/41". Throws Error, naming a spelling that works.
Cut parseTypedItem(const QString& text, Kind kind, Duration blockLength);

} // namespace hourblock
