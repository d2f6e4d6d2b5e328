#pragma once

#include "core/formats/read/table/layout.h"

namespace hourblock::read {

/// Reads the columns of orders and fixed events. Their few spellings recur, so each is parsed once.
class BookingReader {
public:
    explicit BookingReader(const Layout& layout) : m_layout(layout) {}

    /// One booking, or one for each time in a list such as ":00, :30". Throws Error for a bad cell, and
    /// Unsettled for a date that could be two.
    QList<Booking> read(const Row& row);

private:
    QDate dateOf(const Row& row, Field field);
    quint8 tickedDays(const Row& row) const;
    QString hoursText(const Row& row) const;

    const Layout& m_layout;
    QHash<QString, QDate> m_dates;
    QHash<QString, quint8> m_weekdays;
    QHash<QString, quint32> m_hours;
};

} // namespace hourblock::read
