#pragma once

#include "core/broadcast/cut.h"
#include "core/broadcast/progress.h"

#include <optional>

namespace hourblock {

/// Each field overrides a guess.
struct ReadOptions {
    std::optional<Kind> kind;
};

struct Reading {
    QList<Cut> cuts;
    QList<Skipped> skipped;
};

/// Reads a file or a folder; "-" is standard input. Throws Error when nothing in it is readable.
Reading readPath(const QString& path, const ReadOptions& options = {}, const Progress& progress = {});

/// The same for what was pasted or is built in. `name` stands for it in messages.
Reading readBytes(const QByteArray& bytes, const QString& name, const ReadOptions& options = {},
                  const Progress& progress = {});

} // namespace hourblock
