#pragma once

#include "app/cli/call.h"
#include "core/formats/read/reading.h"

namespace hourblock::cli {

/// --strict, and the options that override what the readers guess.
Options inputOptions();

/// --programmes and --commercials, for readStream().
Options pileOptions();

ReadOptions readOptions(const Call& call);

/// Tells the skipped rows on standard error. With --strict, throws Error if there is one.
void reportSkipped(const Call& call, const QList<Skipped>& skipped);

void reportNotes(const QStringList& notes);

/// The cuts of all the paths, in order, with their notes and skipped rows reported. `kind` takes the place of
/// --kind, and is for the cuts that name none.
Reading readInputs(const Call& call, const QStringList& paths, std::optional<Kind> kind = std::nullopt);

/// The arguments' cuts, then those of --programmes and --commercials interleaved.
Reading readStream(const Call& call);

} // namespace hourblock::cli
