#pragma once

#include "core/model/cut.h"

#include <functional>

namespace hourblock::read {

struct Unread {
    QString path;
    QString cause; ///< It follows the file's name: "is empty".
    FileMark mark;
    bool unfinished = false; ///< It is still being written.
};

struct Scan {
    QList<Cut> cuts; ///< In the order of their paths.
    QList<Unread> unread;
    qsizetype opened = 0; ///< How many were new or had changed.
};

/// Where a folder's last scan is kept. Losing it costs only time.
QString scanMemoryOf(const QString& folder);

/// Probes the files side by side, except those that `memory`, unless it is empty, has as they are now.
/// `report` is called on this thread, and may throw: what was read until then is remembered.
Scan scanMedia(const QStringList& paths, const QString& memory,
               const std::function<void(double fraction)>& report);

} // namespace hourblock::read
