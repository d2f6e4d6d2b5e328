#pragma once

#include "app/cli/call.h"
#include "core/formats/read/reading.h"

namespace hourblock::cli {

/// --strict, and the options that override what the readers guess.
Options inputOptions();

/// --programmes and --commercials, for readStream().
Options pileOptions();

/// The call's --daypart options add to `dayparts`, which are the station's.
ReadOptions readOptions(const Call& call, const QList<Daypart>& dayparts = {});

QList<Daypart> chosenDayparts(const Call& call);

/// Tells the skipped rows on standard error. With --strict, throws Error if there is one.
void reportSkipped(const Call& call, const QList<Skipped>& skipped);

void reportNotes(const QStringList& notes);

/// Reads one path, and reports its notes and skipped rows.
Reading readAloud(const Call& call, const QString& path, const ReadOptions& options);

/// The cuts of all the paths, in order, with their notes and skipped rows reported. `kind` takes the place of
/// --kind, and is for the cuts that name none. A table of commercials may be empty.
Reading readInputs(const Call& call, const QStringList& paths, std::optional<Kind> kind = std::nullopt,
                   const QList<Daypart>& dayparts = {}, Instances instances = Instances::Refused);

/// The arguments' cuts, then those of --programmes and --commercials interleaved.
Reading readStream(const Call& call, Instances instances = Instances::Refused);

} // namespace hourblock::cli
