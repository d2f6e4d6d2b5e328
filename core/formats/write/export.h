#pragma once

#include "core/broadcast/progress.h"
#include "core/broadcast/schedule.h"

#include <QStringList>

namespace hourblock {

struct WriteOptions {
    bool summary = false; ///< Leave the blocks out.
};

/// The schedule in a format that is one file. Throws Error for an unknown format, naming the choices.
QByteArray render(const Schedule& schedule, const QString& format, const WriteOptions& options = {},
                  const Progress& progress = {});

/// Writes a file whole or not at all. Throws Error, naming the file and the cause.
void saveFile(const QString& path, const QByteArray& bytes);

} // namespace hourblock
