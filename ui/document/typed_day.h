#pragma once

#include "core/formats/read/values/dates.h"
#include "ui/document/present.h"

namespace hourblock {

/// "2027-03-03", "3 Mar", "Wednesday" or "tomorrow", by this computer's calendar. Throws Error.
inline QDate typedDay(const QString& text) {
    return read::readDayNear(text,
                             QDateTime::fromMSecsSinceEpoch(present().time_since_epoch().count()).date());
}

} // namespace hourblock
