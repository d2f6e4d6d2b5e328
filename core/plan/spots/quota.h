#pragma once

#include "core/plan/draft/context.h"
#include "core/plan/spots/request.h"

#include <map>

namespace hourblock::plan {

/// The period of the order in which a day lies. A one-off plan counts a flight's plays within its own days.
Period periodOf(const Context& context, const Order& order, QDate day);

/// The order's even share of plays on these days, whatever is planned. A cancellation drops those from its
/// day on.
qint64 playsDue(const Context& context, const Order& order, Period days);

/// The blocks, ascending, that have an hour of the request's order from its first day to its last.
std::vector<int> blocksFor(const Context& context, const Request& request);

/// Works out how many plays each order is due in the blocks that may change. A flight that is longer than the
/// log gets its share, evenly by day; what its earlier days lack is spread over all that remain.
class Quota {
public:
    /// `mayChange` says which blocks. The orders must be the schedule's own.
    Quota(const Context& context, const std::vector<const Order*>& orders,
          const std::function<bool(int)>& mayChange);

    /// One for each period that has a day which may change. With `past`, also for those that are over.
    std::vector<Request> requestsOf(const Order& order, bool past) const;

private:
    struct Hours {
        quint32 planned = 0;
        quint32 open = 0;
        quint32 ahead = 0; ///< After the log's end.
    };

    /// One of an order's days, in parts.
    struct DayParts {
        QDate date;
        double before = 0; ///< Before the log, or in a gap of it.
        double planned = 0;
        double ahead = 0;
        bool open = false;
    };

    std::vector<DayParts> daysOf(const Order& order, Period period) const;
    void countPlays(const std::vector<const Order*>& orders, int first, int end);
    Hours hoursOn(QDate date) const;
    Hours hoursOf(const Booking& booking, QDate day) const;
    Request requestFor(const Order& order, Period period) const;

    const Context& m_context;
    QDate m_firstOpen;
    QDate m_lastOpen;
    WallTime m_end;
    QDate m_firstDate;
    std::vector<Hours> m_hours;                   ///< By date, from m_firstDate.
    QHash<QString, std::map<QDate, int>> m_plays; ///< By order, and by the day to which they belong.
    QHash<QString, std::vector<QDate>> m_missed;  ///< Those that did not air, and are not among the plays.
};

} // namespace hourblock::plan
