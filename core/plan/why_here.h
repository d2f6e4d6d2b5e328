#pragma once

#include "core/stream/explain.h"

namespace hourblock::plan {

/// Answers "Why here?" for a pick of any schedule, streamed or planned.
Explanation whyHere(const Schedule& schedule, Pick pick, const QList<Cut>& library = {});

} // namespace hourblock::plan
