#pragma once

#include "core/model/time.h"

#include <QFileInfo>
#include <QSizeF>
#include <QString>

#include <optional>

namespace hourblock {

/// How a playlist spells the cuts' files.
struct PathOptions {
    enum class Style : quint8 {
        Absolute, ///< As the station has them.
        Relative, ///< From `folder`.
        Swapped   ///< With `newPrefix` in place of `oldPrefix`.
    };

    Style style = Style::Absolute;
    QString oldPrefix;
    QString newPrefix;
    QString folder; ///< Where the export goes; empty for the working folder.
};

/// A station is called what its file is.
inline QString stationName(const QString& path) {
    return QFileInfo(path).completeBaseName();
}

/// A format ignores the options that its traits do not name.
struct WriteOptions {
    QString station;                  ///< The name under which guides and pages give the log.
    bool summary = false;             ///< Leave the blocks out.
    QDate firstDay;                   ///< A broadcast day, or null for the schedule's first.
    QDate lastDay;                    ///< Included.
    std::optional<QTime> dayStart;    ///< The default is the time at which the schedule starts.
    std::optional<Instant> notBefore; ///< Leave out the hours that have ended by then.
    QString names;                    ///< The date pattern of hourly files; empty for the default.
    PathOptions paths;
    bool splitTraffic = false; ///< Music and traffic go into files of their own.
    QSizeF paper;              ///< In points. The default is A4, or Letter where the locale uses it.
};

} // namespace hourblock
