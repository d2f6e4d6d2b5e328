#pragma once

#include "core/formats/read/table/layout.h"

namespace hourblock::read {

/// Reads the columns of orders and fixed events. Their few spellings recur, so each is parsed once.
class BookingReader {
public:
    BookingReader(const Layout& layout, Collector& collector);

    /// Both throw Error for a bad cell, and Unsettled for a date that could be two. With `seasonal`, dates
    /// without a year come round each year.
    Booking bookingOf(const Row& row, bool seasonal = false);

    /// One, or one for each time in a list such as ":00, :30".
    QList<Terms> termsOf(const Row& row);

private:
    QDate dateOf(const Row& row, Field field);
    quint8 tickedDays(const Row& row) const;
    QString hoursText(const Row& row) const;
    Booking hoursOf(const QString& text);

    const Layout& m_layout;
    Collector& m_collector;
    QList<Field> m_lacking;
    QHash<QString, QDate> m_dates;
    QHash<QString, quint16> m_seasonDays;
    QHash<QString, quint8> m_weekdays;
    QHash<QString, Booking> m_hours;
};

/// A row's hours name a daypart that the options lack.
class UnknownDaypart : public Error {
public:
    using Error::Error;
};

} // namespace hourblock::read
