#pragma once

#include "core/broadcast/cut.h"
#include "core/formats/write/text/json_writer.h"

namespace hourblock {

/// Adds `title`, `duration_ms` and those of `artist`, `advertiser`, `category`, `file` and `cart` that are
/// set to the open object.
void writeCutFields(JsonWriter& json, const Cut& cut);

/// Adds the field `skipped` to the open object.
void writeSkipped(JsonWriter& json, const QList<Skipped>& skipped);

} // namespace hourblock
