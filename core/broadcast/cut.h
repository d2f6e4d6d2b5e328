#pragma once

#include <QDate>
#include <QList>
#include <QString>

#include <chrono>

namespace hourblock {

using Duration = std::chrono::milliseconds;

/// A moment on air, free of any zone. Clock turns it into local time.
using Instant = std::chrono::sys_time<Duration>;

enum class Kind : quint8 { Programme, Commercial, Filler };

enum class Recurrence : quint8 { None, Hourly, Daily };

/// When a cut may air and how often it must, in the schedule's local time. The default allows any time.
struct Booking {
    static constexpr quint32 kAllHours = 0xFFFFFF;
    static constexpr quint8 kAllWeekdays = 0x7F;

    QDate from;                     ///< The first day, or null.
    QDate to;                       ///< The last day, included, or null.
    Duration at{};                  ///< A fixed event's start, past the hour or past midnight.
    int plays = 0;                  ///< An order's plays in the whole period; 0 when it is no order.
    quint32 hours = kAllHours;      ///< Bit h allows h:00 to h:59.
    quint8 weekdays = kAllWeekdays; ///< Bit 0 is Monday.
    Recurrence fixed = Recurrence::None;

    bool operator==(const Booking&) const = default;
};

/// One playable thing: a show, song, spot or ident.
struct Cut {
    QString title;
    Kind kind = Kind::Programme;
    Duration duration{};
    QString artist;
    QString advertiser;
    QString category;
    QString file;
    QString cart;
    Booking booking;

    bool operator==(const Cut&) const = default;
};

/// A part of the input that gave no cut.
struct Skipped {
    QString source;
    int line = 0; ///< From 1; 0 where the source has no lines.
    QString reason;

    bool operator==(const Skipped&) const = default;
};

} // namespace hourblock

Q_DECLARE_TYPEINFO(hourblock::Cut, Q_RELOCATABLE_TYPE);
