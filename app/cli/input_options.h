#pragma once

#include "app/cli/call.h"
#include "core/formats/read/reading.h"

namespace hourblock::cli {

Options inputOptions();

ReadOptions readOptions(const Call& call);

/// Tells each skipped row on standard error. With --strict, throws Error if there is one.
void reportSkipped(const Call& call, const QList<Skipped>& skipped);

/// The cuts of all the paths, in order, with their skipped rows reported.
Reading readInputs(const Call& call, const QStringList& paths);

} // namespace hourblock::cli
