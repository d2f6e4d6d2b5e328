#pragma once

#include "core/model/running_order.h"
#include "core/plan/draft/context.h"
#include "core/plan/spots/request.h"

#include <deque>
#include <map>

namespace hourblock::plan {

/// The plays that one mending is placing. The ledger says how many there are; this knows where they stood,
/// and why they found no place.
class Owed {
public:
    /// Where a play goes that is taken out and still owed.
    enum class Then : quint8 {
        Drop,     ///< Anywhere. A cut that serves no order is not listed.
        Return,   ///< Back into its block if it can.
        Elsewhere ///< Into another.
    };

    /// Plays of one request that found no place.
    struct Failure {
        Period period;
        QString reason;
        QDate day;
    };

    explicit Owed(Context& context);

    std::deque<Request>& requests() { return m_requests; }
    const Order* order(const QString& id) const { return m_orders.value(id); }

    /// A cut that serves no order, and that somebody asked for, is listed at once.
    void note(const Airing& airing, Then then, const QString& reason = {});

    /// For one that never had a place.
    void noteRefused(const Entry& entry, int block, const QString& reason);

    /// The blocks that lost plays of the order which should go back.
    std::vector<int> homesOf(const Order& order) const;

    /// Takes the requests that the ledger gives. Plays that are taken out from now on add to them.
    void start(std::deque<Request> requests);

    /// Notes why plays are still missing, and starts afresh.
    void settle();

    /// The latest of the order's on those days, or null.
    const Failure* failureOf(const Order& order, Period days) const;

private:
    Request& requestFor(const Order& order, QDate day);

    Context& m_context;
    QHash<QString, const Order*> m_orders;
    bool m_started = false;
    std::deque<Request> m_requests;
    std::map<std::pair<const Order*, QDate>, Request*> m_byPeriod;
    std::multimap<const Order*, int> m_homes;
    std::map<const Order*, std::vector<int>> m_barred;
    std::map<const Order*, std::vector<Failure>> m_failures;
};

} // namespace hourblock::plan
