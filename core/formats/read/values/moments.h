#pragma once

#include "core/formats/read/values/dates.h"
#include "core/model/time.h"

#include <QHash>

#include <vector>

namespace hourblock::read {

/// A day as a log or a listing names it: by its date, by days of the week, or not at all.
struct Day {
    QDate date;
    quint8 weekdays = 0; ///< Bit 0 is Monday.

    bool isKnown() const { return date.isValid() || weekdays != 0; }
    bool operator==(const Day&) const = default;
};

struct Moment {
    Day day;
    Duration time{}; ///< Past that day's midnight. A broadcast day goes on past 24:00.
    std::optional<int> offsetSeconds;
};

/// Reads the starts and ends of one table, whose few days recur.
class MomentReader {
public:
    explicit MomentReader(DateOrder order = DateOrder::DayFirst) : m_order(order) {}

    /// "06:00", "25:30:00", "6 pm", "noon", "Mon 6am", "2027-03-01T06:00:00Z". Digits alone, as in "060000"
    /// or seconds since 1970, count only with `bare`.
    std::optional<Moment> moment(QStringView cell, bool bare = false);

    /// "06:00-09:30", "Mon 6-9am".
    std::optional<std::pair<Moment, Moment>> range(QStringView cell);

    /// "2027-03-01", "Monday", "Mon-Fri", "Mon 1 Mar".
    Day day(QStringView cell);

private:
    DateOrder m_order;
    QHash<QString, Day> m_days;
};

/// Whether the cell is a moment, or a range of them.
bool spellsMoment(const QString& cell);

/// An end that names no day and lies before the start is past midnight. Negative where the dates say so.
Duration timeBetween(const Moment& start, const Moment& end);

/// A row of a log that gives only starts.
struct Start {
    std::optional<Moment> moment;
    QString channel;
};

/// How long a row lasts, or why that is unknown.
struct Stretch {
    Duration length{};
    QString unknown;
};

/// Each row lasts until the next start on its channel, across midnight, whether the oldest or the newest row
/// comes first. A jump back leaves it unknown, as does a gap too long for the log's other rows, or for
/// `songs`.
std::vector<Stretch> untilNextStarts(const std::vector<Start>& starts, bool songs);

} // namespace hourblock::read
