#pragma once

#include "core/plan/draft/context.h"
#include "core/plan/spots/request.h"

#include <map>

namespace hourblock::plan {

/// The spots that each block can expect, for framing breaks before any spot is placed.
class Forecast {
public:
    struct Demand {
        double plays = 0;
        Duration adTime{};
        double busiestAdvertiser = 0; ///< The most plays of one.
        double busiestCategory = 0;
        bool isAskedFor = false; ///< By an order that has few other hours.
    };

    explicit Forecast(const Context& context) : m_context(context) {}

    /// Spreads the request's plays over its homes, or else evenly over those of its hours that may change.
    void add(const Request& request, const std::function<bool(int)>& mayChange);

    Demand demandIn(int block) const;

    /// The length of the spots that are due by then and could share a break of up to `room`. They count as
    /// placed.
    Duration take(Instant at, Duration room, bool single);

private:
    struct Expected {
        const Order* order = nullptr;
        double plays = 0;
    };
    const Context& m_context;
    std::map<int, std::vector<Expected>> m_expected; ///< By block.
    int m_reached = -1;                              ///< The last block that the backlog includes.
    std::map<QString, Expected> m_backlog;
    std::map<quint64, Instant> m_lastTaken; ///< By advertiser.
    std::pair<int, Duration> m_takenInBlock;
};

} // namespace hourblock::plan
