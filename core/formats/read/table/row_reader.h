#pragma once

#include "core/formats/read/table/booking_reader.h"

namespace hourblock::read {

/// Why a row gives no cut.
struct RowFault {
    QString reason;
    std::optional<Setting> needs;
};

/// Turns the rows of one table into cuts.
class RowReader {
public:
    RowReader(const Layout& layout, Collector& collector);

    /// Adds the row's cut, or says why there is none. Throws Unsettled for what puts the whole table in
    /// doubt.
    std::optional<RowFault> add(const Row& row);

    ReadDuration durationOf(const Row& row) const;

    QStringView cell(const Row& row, Field field) const {
        return row.at(m_columns[static_cast<size_t>(field)]);
    }

private:
    QString text(const Row& row, Field field) const;
    QString fileOf(const Row& row) const;
    bool isShifted(const Row& row) const;
    std::optional<RowFault> disagreement(const Row& row, Duration length) const;
    std::optional<RowFault> readLength(const Row& row, Cut& cut) const;
    void requirePlays(const Row& row, const Cut& cut, std::optional<Kind> kind) const;
    std::optional<Kind> kindIn(const Row& row) const;

    const Layout& m_layout;
    Collector& m_collector;
    std::array<int, kFields.size()> m_columns{};
    bool m_hasBooking = false;
    bool m_hasDetails = false;
    QString m_folder;
    BookingReader m_bookings;
};

} // namespace hourblock::read
