#pragma once

#include "core/formats/read/values/dates.h"
#include "core/model/order.h"
#include "core/model/rules.h"

// What people type into fields and options. Each throws Error, naming the cause and a spelling that works.

namespace hourblock {

/// "3:25", ":30", "1:02:03.5", "30s", "3m 25s", "41ms". A bare number other than 0 is ambiguous.
Duration parseDuration(const QString& text);

Kind parseKind(const QString& text);

/// "Harbour Motors 0:30": a title, then a duration.
Cut parseTypedCut(const QString& text, Kind kind);

/// "2027-03-01T06:00", "1 Mar 2027 6:00". A date alone means midnight.
LocalTime parseLocalTime(const QString& text);

QDate parseDate(const QString& text);

/// "12", "12x", as Order::plays.
int parsePlays(const QString& text);
int parseShare(const QString& text);

// No text gives each of these its default.
Per parsePer(const QString& text);
int parsePriority(const QString& text);
Position parsePosition(const QString& text);

/// "Mon-Fri", "Sat, Sun", as Booking::weekdays.
quint8 parseWeekdays(const QString& text);

/// "06-10", "22-02, 12-13", into Booking::hours and Booking::overnight.
void parseHours(const QString& text, Booking& booking);

/// The same where the text may name dayparts: "Breakfast, Drive". Their days narrow the booking's.
void parseHours(const QString& text, const QList<Daypart>& dayparts, Booking& booking);

/// The words in such a text that could name a daypart, but name none of these.
QStringList unknownDayparts(const QString& text, const QList<Daypart>& dayparts);

/// ":00" every hour or "12:30" every day.
FixedTime parseFixedTime(const QString& text);

} // namespace hourblock
