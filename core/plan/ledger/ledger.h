#pragma once

#include "core/plan/draft/context.h"
#include "core/plan/ledger/tally.h"
#include "core/plan/spots/request.h"

namespace hourblock::plan {

/// Plays that are due and not in the log.
struct Debt {
    Unplaced::Cause cause = Unplaced::Cause::Due;
    Period period;
    int plays = 0;
    std::vector<Request::Day> days; ///< The open ones that may take them.
    QString reason;                 ///< Why they are short, where there is no such day.
    int had = 0;                    ///< What those days hold already.
    int turn = 0;                   ///< How many of the order's plays come before these.
    int early = 0;                  ///< How many more it could take, of those that are to come.
};

/// Plays that a period with open days has too many.
struct Surplus {
    Period period;
    int plays = 0;
    int early = 0; ///< So many of them are only ahead of their share.
};

/// Always: booked + bonus = scheduled + shortPlays + toCome.
struct Account {
    qint64 booked = 0;
    qint64 bonus = 0;
    qint64 scheduled = 0; ///< In the log, aired or not. A missed play no longer counts.
    qint64 shortPlays = 0;
    qint64 toCome = 0; ///< Owed in days that are not planned.
    qint64 missed = 0;

    QDate firstToCome;
    QString reason; ///< For short plays that are no debt.
    std::vector<Debt> debts;
    std::vector<Surplus> surplus;
};

/// Works out what each order is owed from its history, the entries and the as-run. The planner, the reports
/// and the window all read this. It shows the schedule as it was when the ledger was made.
class Ledger {
public:
    explicit Ledger(const Context& context);

    /// Over all its days; without a last one, up to the log's end. With `days`, of which either end may be
    /// null, the figures are those days' even share and what stands on them.
    Account accountOf(const Order& order, Period days = {}) const;

    /// The same up to the log's end, which is all that the debts and the surplus depend on.
    Account plannedAccountOf(const Order& order) const;

    /// What the cancellation in the order's last version leaves its flight or week, if no play is to be added
    /// or dropped before it.
    std::optional<int> keptByCancelling(const Order& order) const;

    /// Some of an order's hours on one of its days. Bit 0 is the hour at which its day begins.
    struct Hours {
        quint32 all = 0;
        quint32 planned = 0;
        quint32 open = 0;
        quint32 passed = 0;
    };
    Hours hoursOf(const Booking& booking, QDate day) const;

    /// In airing order.
    std::array<const std::vector<Tally::Play>*, 2> playsOf(const Order& order) const {
        return {&m_aired->playsOf(order.id), &m_rest.playsOf(order.id)};
    }

    const Context& context() const { return m_context; }
    WallTime now() const { return m_now; }
    WallTime start() const { return m_start; }
    WallTime end() const { return m_end; }

private:
    const Context& m_context;
    std::shared_ptr<const Tally> m_aired;
    Tally m_rest;
    WallTime m_now;
    WallTime m_start;
    WallTime m_end; ///< The last moment that is planned.
};

/// Which of the hours from a booking's day start have ended by that moment.
quint32 hoursBefore(const Booking& booking, QDate day, WallTime moment);

} // namespace hourblock::plan
