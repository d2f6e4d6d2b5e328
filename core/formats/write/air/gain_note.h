#pragma once

#include "core/formats/write/air/airings.h"
#include "core/formats/write/output.h"

namespace hourblock {

/// For a format that has no place for a gain.
void noteUnsaidGains(Output& out, const std::vector<Airing>& airings);

} // namespace hourblock
