#pragma once

#include "core/formats/read/table/booking_reader.h"
#include "core/formats/read/table/row_times.h"

namespace hourblock::read {

/// Why a row gives no cut.
struct RowFault {
    QString reason;
    std::optional<Setting> needs;
    bool isIntended = false; ///< It asks for no plays, so nothing is lost.
};

/// Turns the rows of one table into cuts.
class RowReader {
public:
    RowReader(const Layout& layout, const RowTimes& times, Collector& collector);

    /// Adds the row's cut, or says why there is none. Throws Unsettled for what puts the whole table in
    /// doubt.
    std::optional<RowFault> add(const Row& row);

    ReadDuration durationOf(const Row& row) const;

    /// In all its columns of plays; nothing where they hold no number.
    std::optional<qint64> playsOf(const Row& row) const;

    QStringView cell(const Row& row, Field field) const {
        return row.at(m_columns[static_cast<size_t>(field)]);
    }

    bool holdsOrders() const { return m_holdsOrders; }

private:
    std::optional<RowFault> readRow(const Row& row, bool zeroPlays);
    bool has(Field field) const { return m_columns[static_cast<size_t>(field)] >= 0; }
    QString text(const Row& row, Field field) const;
    QString fileOf(const Row& row) const;
    bool isShifted(const Row& row) const;
    std::optional<RowFault> disagreement(const Row& row, Duration length) const;
    std::optional<RowFault> readLength(const Row& row, Cut& cut) const;
    void requirePlays(const Row& row, const Cut& cut, std::optional<Kind> kind) const;
    std::optional<Kind> kindIn(const Row& row) const;

    void deliver(const Row& row, Cut cut, std::optional<Kind> kind, QList<Terms> terms);
    void addByDates(const Row& row, Cut cut, std::optional<Kind> kind, const Terms& terms);

    const Layout& m_layout;
    const RowTimes& m_times;
    Collector& m_collector;
    std::array<int, kFields.size()> m_columns{};
    bool m_holdsOrders = false;
    bool m_hasBooking = false;
    bool m_hasDetails = false;
    QString m_folder;
    BookingReader m_bookings;
};

} // namespace hourblock::read
