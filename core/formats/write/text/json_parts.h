#pragma once

#include "core/formats/write/text/json_writer.h"
#include "core/model/cut.h"

namespace hourblock {

/// Adds `title`, `duration_ms` and those of `artist`, `advertiser`, `category`, `file` and `cart` that are
/// set to the open object.
void writeCutFields(JsonWriter& json, const Cut& cut, Duration duration);

/// Adds `gain_db` to the open object, where there is a gain.
void writeGain(JsonWriter& json, std::optional<int> gain);

/// Adds the field `skipped` to the open object.
void writeSkipped(JsonWriter& json, const QList<Skipped>& skipped);

} // namespace hourblock
