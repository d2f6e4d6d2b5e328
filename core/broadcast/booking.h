#pragma once

#include "core/broadcast/cut.h"

namespace hourblock {

/// Whether it rules out any date, weekday or hour.
bool restricts(const Booking& booking);

/// "06-10", "06-10, 16-19"; empty when every hour is allowed.
QString hoursText(quint32 hours);

/// "Mon-Fri", "Mon, Sat-Sun"; empty when every day is allowed.
QString weekdaysText(quint8 weekdays);

/// ":00" for an hourly event, "12:30" for a daily one; empty for any other cut.
QString fixedTimeText(const Booking& booking);

} // namespace hourblock
