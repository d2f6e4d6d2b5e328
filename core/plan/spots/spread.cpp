#include "core/plan/spots/spread.h"

#include "core/model/separations.h"
#include "core/plan/spots/periods.h"

#include <algorithm>
#include <cmath>

namespace hourblock::plan {
namespace {

/// A long flight falls into parts of so many days, and a spot that only makes way stays within its own.
constexpr int kMakingWayDays = 14;

/// Numbers the day's options through the hours that have any.
void placeInHours(Spread::Day& day, const std::vector<Inventory::Break>& breaks) {
    int hours = 0;
    int hour = -1;
    for (Spread::Option& option : day.options) {
        const WallTime wall = breaks[option.index].first;
        hours += std::exchange(hour, wall.hour()) != wall.hour() ? 1 : 0;
        option.through = static_cast<float>(hours - 1 + inSeconds(wall.pastHour()) / 3600);
    }
    for (Spread::Option& option : day.options) {
        option.through /= static_cast<float>(hours);
    }
}

} // namespace

Spread::Spread(const Context& context, const Inventory& inventory)
    : m_context(context), m_inventory(inventory), m_demand(inventory.breaks().size()) {}

Spread::Days& Spread::make(const Order& order, const std::vector<Request::Day>& shares) {
    const std::vector<Inventory::Break>& breaks = m_inventory.breaks();
    const Booking booking = liveBooking(order);
    Days& made = m_all.emplace_back(Days{.order = &order});
    std::array<int, 24>& byHour = m_byHour[&order];
    double passed = 0;
    double usable = 0;
    for (const Request::Day& share : shares) {
        Day day{share};
        const auto first = std::ranges::lower_bound(
            breaks, share.date, {}, [](const Inventory::Break& one) { return one.first.date; });
        for (auto one = first; one != breaks.end() && booking.dayOf(one->first) <= share.date; ++one) {
            ++passed;
            if (booking.dayOf(one->first) == share.date && allows(booking, one->first) &&
                allows(booking, one->last) && (!one->isOpen() || one->shows.contains(order.show))) {
                day.options.push_back({static_cast<int>(one - breaks.begin())});
            }
        }
        placeInHours(day, breaks);
        for (const Option option : day.options) {
            for (const int spot : breaks[option.index].spots) {
                if (const Entry& entry = m_inventory.spot(spot).line.entry;
                    entry.order == order.id && entry.beginsPlay()) {
                    day.plays.push_back(option.through);
                    ++byHour[breaks[option.index].first.hour()];
                }
            }
        }
        std::erase_if(day.options, [&](Option option) { return !breaks[option.index].isOpen(); });
        usable += static_cast<double>(day.options.size());
        if (!day.options.empty()) {
            made.days.push_back(std::move(day));
        }
    }
    made.narrowness = 1 - usable / std::max(passed, 1.0);
    return made;
}

Spread::Days& Spread::add(Request& request) {
    Days& days = make(*request.order, request.days);
    days.request = &request;
    // A play that makes way stays within its own period, and these have only some of its days, or others.
    if (!request.goesLast()) {
        m_byPeriod[{request.order, request.period.first}] = &days;
    }
    double room = 0;
    for (const Day& day : days.days) {
        for (const Option option : day.options) {
            room += inSeconds(m_inventory.breaks()[option.index].length);
        }
    }
    const double demand = request.missing * request.order->spotsInAPlay() *
                          inSeconds(request.order->firstSpot().airTime()) / std::max(room, 1.0);
    for (const Day& day : days.days) {
        for (const Option option : day.options) {
            m_demand[option.index] += static_cast<float>(demand);
        }
    }
    return days;
}

Spread::Days& Spread::daysOf(int spot) {
    const Order& order = *m_inventory.spot(spot).order;
    const QDate day = order.booking.dayOf(m_inventory.breaks()[m_inventory.spot(spot).in].first);
    const Period period = periodOf(m_context, order, day);
    if (const auto requested = m_byPeriod.find({&order, period.first}); requested != m_byPeriod.end()) {
        return *requested->second;
    }
    const QDate first = day.addDays(-(period.first.daysTo(day) % kMakingWayDays));
    Days*& known = m_makingWay[{&order, first}];
    if (known == nullptr) {
        std::vector<Request::Day> shares;
        for (QDate date = first; date <= std::min(period.last, first.addDays(kMakingWayDays - 1));
             date = date.addDays(1)) {
            shares.push_back({date});
        }
        known = &make(order, shares);
    }
    return *known;
}

void Spread::note(Days& days, int breakIndex, bool added) {
    const WallTime wall = m_inventory.breaks()[breakIndex].first;
    m_byHour[days.order][wall.hour()] += added ? 1 : -1;
    const auto day = std::ranges::lower_bound(days.days, days.order->booking.dayOf(wall), {},
                                              [](const Day& one) { return one.share.date; });
    if (day == days.days.end()) {
        return;
    }
    const auto option = std::ranges::lower_bound(day->options, breakIndex, {}, &Option::index);
    if (option == day->options.end() || option->index != breakIndex) {
        return;
    }
    if (added) {
        day->plays.push_back(option->through);
    } else if (const auto play = std::ranges::find(day->plays, option->through); play != day->plays.end()) {
        day->plays.erase(play);
    }
}

std::vector<Spread::Day*> Spread::ranked(Days& days, bool earliestFirst) const {
    std::vector<Day*> order;
    order.reserve(days.days.size());
    for (Day& day : days.days) {
        order.push_back(&day);
    }
    if (!earliestFirst) {
        const quint64 name = nameKey(days.order->id);
        std::ranges::sort(order, {}, [&](const Day* day) {
            const auto date = static_cast<quint64>(day->share.date.toJulianDay());
            return std::tuple(day->level(), std::ssize(day->plays) - day->share.due,
                              packing::drawAt(date, name));
        });
    }
    return order;
}

int Spread::crowding(const Day& day, Option option) {
    // The day falls into as many parts as it has plays, and each part should have one.
    const auto parts = static_cast<float>(std::max<std::ptrdiff_t>(day.share.due, std::ssize(day.plays) + 1));
    const auto partOf = [parts](float through) { return static_cast<int>(through * parts); };
    return static_cast<int>(std::ranges::count(day.plays, partOf(option.through), partOf));
}

double Spread::costOf(const Days& days, const Day& day, Option option, int spot) const {
    const Inventory::Break& target = m_inventory.breaks()[option.index];
    const Inventory::Spot& arriving = m_inventory.spot(spot);
    const auto parts =
        static_cast<double>(std::max<std::ptrdiff_t>(day.share.due, std::ssize(day.plays) + 1));
    double nearest = 1;
    for (const float play : day.plays) {
        nearest = std::min<double>(nearest, std::abs(play - option.through));
    }
    double cost = 100.0 * crowding(day, option) + 40 * std::max(1 - 2 * nearest * parts, 0.0);
    cost += 10 * inSeconds(target.used) / std::min(inSeconds(target.length), 300.0) +
            8 * std::min<double>(m_demand[option.index], 1.5);
    cost += (target.optional && target.spots.isEmpty() ? -12 : 0) + (target.afterShow ? 8 : 0) +
            (target.cutToFit ? -30 : 0);
    // A sponsor wants a pause in the show before the break after it, and a bookend wants spots between.
    cost += target.afterShow && !days.order->show.isEmpty() ? 150 : 0;
    cost += arriving.closing && target.spots.isEmpty() ? 15 : 0;
    cost -= target.spots.size() == 1 && m_inventory.spot(target.spots.front()).closing ? 15 : 0;
    const std::array<int, 24>& byHour = m_byHour.at(days.order);
    const int most = std::ranges::max(byHour);
    cost += 8.0 * byHour[target.first.hour()] / (most + 1);
    for (const int other : target.spots) {
        cost += m_inventory.spot(other).advertiser == arriving.advertiser ? 300 : 0;
    }
    return cost + 3 * m_context.draw(arriving.advertiser, target.earliest);
}

} // namespace hourblock::plan
