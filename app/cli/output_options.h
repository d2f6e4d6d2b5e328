#pragma once

#include "app/cli/call.h"
#include "core/formats/write/export.h"

namespace hourblock::cli {

/// For verbs whose result is a schedule.
Options outputOptions();

/// Those of them that say how a playout system wants its files.
Options playoutOptions();

/// Throws UsageError for an option that the format does not have.
WriteOptions writeOptions(const Call& call, const Format& format);

void tellWarning(const ExportWarning& warning);

/// Whether the call's output is painted, so that Qt must start with fonts.
bool needsFonts(const Call& call);

/// Throws UsageError for output options that cannot work, before any work is done or saved.
void checkOutputOptions(const Call& call);

/// The part of that which concerns -o.
void checkDestination(const Call& call, const Format& format);

/// To the file that -o names, or to standard output. Throws Error rather than replace one of the call's
/// inputs.
void writeResult(const Call& call, const QByteArray& bytes);

/// The same in any format, with its warnings on standard error. With --strict, throws Error instead of
/// writing what would not air as scheduled.
void writeSchedule(const Call& call, const Schedule& schedule);

} // namespace hourblock::cli
