#pragma once

#include <QDate>

#include <optional>

namespace hourblock {

enum class DateOrder : quint8 { DayFirst, MonthFirst };

struct LocalTime {
    QDate date;
    QTime time;
    std::optional<int> offsetSeconds; ///< Where the text gave one.
};

namespace read {

/// A date in any usual spelling, with or without a time. Throws Error, also for "03/04/2027" with no order.
LocalTime readLocalTime(const QString& text, std::optional<DateOrder> order);

/// Also "tomorrow", a weekday for its next date, or a date without its year. Throws Error.
QDate readDayNear(const QString& text, QDate today);

/// "1 Dec", a date without its year, as a day of a Season. 0 for any other text.
quint16 readSeasonDay(const QString& text);

/// Whether the text is two different dates in the two orders.
bool needsDateOrder(const QString& text);

/// The order that a date proves: "25/03/2027" has its day first.
std::optional<DateOrder> provenDateOrder(const QString& text);

/// "6:00", "06:00:30", "6 pm", "18h30"; null for anything else.
QTime readTimeOfDay(const QString& text);

/// The day that a spreadsheet stores as this number.
QDate spreadsheetDate(qint64 serial);

} // namespace read
} // namespace hourblock
