#pragma once

#include "app/cli/call.h"
#include "core/stream/compare/subject.h"

namespace hourblock::cli {

/// The stream that a generator's name and parameters describe. --seed is its seed, where it has one and the
/// words give none. Throws UsageError.
compare::Subject generatedSubject(const Call& call, const QStringList& words);

} // namespace hourblock::cli
