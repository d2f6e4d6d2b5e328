#pragma once

#include "core/model/time.h"

#include <QString>

namespace hourblock {

/// Days that come round each year, both included. Each is its month times 100 plus its day.
struct Season {
    quint16 first = 101;
    quint16 last = 1231; ///< Before `first`, it lies in the next year.

    static quint16 dayOf(QDate date) { return static_cast<quint16>(date.month() * 100 + date.day()); }
    bool contains(QDate date) const;
    bool operator==(const Season&) const = default;
};

/// "1 Dec", for a day of a Season.
QString seasonDayText(quint16 day);

/// The dates, weekdays and hours in which something may start, in local time. The default allows any time.
struct Booking {
    static constexpr quint32 kAllHours = 0xFFFFFF;
    static constexpr quint8 kAllWeekdays = 0x7F;

    QDate from;                     ///< The first day, or null.
    QDate to;                       ///< The last day, included, or null.
    quint32 hours = kAllHours;      ///< Bit h allows h:00 to h:59.
    quint8 weekdays = kAllWeekdays; ///< Bit 0 is Monday.
    quint8 overnight = 0;           ///< The hours before this one belong to the day before: 3 for 20-03.
    Season season;                  ///< Only a cut of the library has one.

    /// The day to which a moment belongs.
    QDate dayOf(WallTime wall) const { return wall.hour() < overnight ? wall.date.addDays(-1) : wall.date; }
    /// `hours`, with bit 0 for the hour at which its day begins.
    quint32 hoursFromDayStart() const { return (hours >> overnight | hours << (24 - overnight)) & kAllHours; }

    bool allowsHour(int hour) const { return (hours >> hour & 1U) != 0; }
    bool allowsDay(QDate day) const;

    bool operator==(const Booking&) const = default;
};

inline bool allows(const Booking& booking, WallTime wall) {
    return booking.allowsHour(wall.hour()) && booking.allowsDay(booking.dayOf(wall));
}

/// Whether it rules out any date, weekday or hour.
bool restricts(const Booking& booking);

/// "06-10", "16-19, 20-03"; empty when every hour is allowed.
QString hoursText(const Booking& booking);

/// "Mon-Fri", "Mon, Sat-Sun"; empty when every day is allowed.
QString weekdaysText(quint8 weekdays);

/// "on Mon-Fri in hours 06-10 until 7 Mar 2027"; empty when any time is allowed.
QString bookingInWords(const Booking& booking);

} // namespace hourblock
