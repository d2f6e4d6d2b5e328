#pragma once

#include "core/plan/spots/inventory.h"
#include "core/plan/spots/request.h"

#include <array>
#include <deque>

namespace hourblock::plan {

/// Says where a play would best go for an even spread: over its order's days, over the hours of each day, and
/// over the breaks, so that no order always gets the night.
class Spread {
public:
    /// A break that a request's plays may take.
    struct Option {
        int index = 0;
        float through = 0; ///< How far through the order's hours of that day it lies, from 0 to 1.
    };

    struct Day {
        Request::Day share;
        std::vector<Option> options;
        std::vector<float> plays; ///< Where the order's are, as Option::through.

        /// The lower, the sooner it should have another play.
        double level() const {
            return (static_cast<double>(plays.size()) + 0.5) / std::max(share.weight, 0.01);
        }
    };

    /// One order's days in one period.
    struct Days {
        const Order* order = nullptr;
        Request* request = nullptr; ///< Null for an order that only makes way.
        std::vector<Day> days;
        double narrowness = 0; ///< The part of all breaks that it cannot use.
    };

    Spread(const Context& context, const Inventory& inventory);

    Days& add(Request& request);

    /// The days of a spot that is in a break.
    Days& daysOf(int spot);

    /// To be called after each move of a spot into or out of a break.
    void note(Days& days, int breakIndex, bool added);

    /// The days, the one that should have the next play first.
    std::vector<Day*> ranked(Days& days, bool earliestFirst) const;

    /// How far the option is from an even spread over the day. Equal for options that are equally good.
    static int crowding(const Day& day, Option option);

    double costOf(const Days& days, const Day& day, Option option, int spot) const;

private:
    Days& make(const Order& order, const std::vector<Request::Day>& shares);

    const Context& m_context;
    const Inventory& m_inventory;
    std::deque<Days> m_all;
    std::map<std::pair<const Order*, QDate>, Days*> m_byPeriod;
    std::map<std::pair<const Order*, QDate>, Days*> m_makingWay; ///< By their first day.
    std::vector<float> m_demand; ///< By break: what the requests would put there, were they spread blindly.
    std::map<const Order*, std::array<int, 24>> m_byHour; ///< Each order's plays by hour of the day.
};

} // namespace hourblock::plan
