#pragma once

#include "core/model/schedule.h"

// Reports of what really aired. A format is "table", "json", "csv" or "xlsx", and for affidavits also "pdf",
// which needs a QGuiApplication. Each function throws Error for another.

namespace hourblock {

struct AiredChoice {
    QDate from; ///< The default is the first day that the as-run tells of.
    QDate to;
    QString advertiser; ///< Empty for all, each on pages of their own.
    QString station;    ///< For the foot of a page.
};

/// Also throws Error for an advertiser without a play in those days.
QByteArray writeAffidavits(const Schedule& schedule, const AiredChoice& choice, const QString& format);

/// A row for each recording, as royalty societies ask.
QByteArray writeMusicReport(const Schedule& schedule, const QList<Cut>& library, const AiredChoice& choice,
                            const QString& format);

} // namespace hourblock
