#pragma once

#include "core/broadcast/progress.h"
#include "core/broadcast/schedule.h"

#include <QStringList>

#include <span>

namespace hourblock {

class Job;
class Sink;

struct WriteOptions {
    bool summary = false; ///< Leave the blocks out.
};

struct Format {
    QString name;      ///< As typed: "m3u8".
    QString title;     ///< As shown: "M3U8 playlist".
    QString extension; ///< Without its dot.
    void (*write)(const Job& job, Sink& out) = nullptr;
};

/// The table of formats, in the order that the dialog and --help show them.
std::span<const Format> formats();

/// Throws Error for an unknown format, naming the choices.
const Format& findFormat(const QString& name);

/// The schedule in a format that is one file. Throws Error for an unknown format, naming the choices.
QByteArray render(const Schedule& schedule, const QString& format, const WriteOptions& options = {},
                  const Progress& progress = {});

/// Writes a file whole or not at all. Throws Error, naming the file and the cause.
void saveFile(const QString& path, const QByteArray& bytes);

} // namespace hourblock
