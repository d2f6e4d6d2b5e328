#include "core/plan/frame/forecast.h"

#include "core/model/separations.h"
#include "core/plan/spots/periods.h"
#include "core/plan/spots/show_hours.h"

#include <algorithm>
#include <bit>
#include <set>

namespace hourblock::plan {
namespace {

quint64 advertiserOf(const Order& order) {
    const Names names = advertisersOf(order.firstSpot());
    return names.isEmpty() ? 0 : nameKey(names.first());
}

} // namespace

void Forecast::add(const Request& request, const std::function<bool(int)>& mayChange) {
    if (request.missing <= 0 || request.days.empty() || request.order->firstSpot().kind != Kind::Commercial) {
        return;
    }
    std::vector<int> blocks = request.homes;
    if (std::ssize(blocks) < request.missing) {
        blocks = blocksFor(m_context, request);
        std::erase_if(blocks, std::not_fn(mayChange));
        const ShowHours hours(m_context.schedule, m_context.library, request.order->show);
        std::erase_if(blocks, [&](int block) { return !hours.mayBeIn(block); });
    }
    for (const int block : blocks) {
        m_expected[block].push_back({request.order, request.missing / static_cast<double>(blocks.size())});
    }
}

Forecast::Demand Forecast::demandIn(int block) const {
    Demand demand;
    const auto found = m_expected.find(block);
    if (found == m_expected.end()) {
        return demand;
    }
    std::map<quint64, double> byAdvertiser;
    std::map<quint64, double> byCategory;
    for (const Expected& one : found->second) {
        const Cut& spot = one.order->firstSpot();
        demand.plays += one.plays;
        constexpr int kFewHours = 8;
        demand.isAskedFor = demand.isAskedFor || !one.order->show.isEmpty() ||
                            std::popcount(one.order->booking.hours) <= kFewHours;
        demand.adTime += scaled(spot.airTime(), one.plays * one.order->spotsInAPlay());
        demand.busiestAdvertiser =
            std::max(demand.busiestAdvertiser, byAdvertiser[advertiserOf(*one.order)] += one.plays);
        if (!spot.category.isEmpty()) {
            demand.busiestCategory =
                std::max(demand.busiestCategory, byCategory[nameKey(spot.category)] += one.plays);
        }
    }
    if (const std::optional<Duration>& cap = m_context.rules.maxAdsPerHour) {
        const Duration most = scaled(*cap, std::max(inSeconds(m_context.blockLength()) / 3600, 1.0));
        demand.plays *= demand.adTime > most ? inSeconds(most) / inSeconds(demand.adTime) : 1;
        demand.adTime = std::min(demand.adTime, most);
    }
    return demand;
}

Duration Forecast::take(Instant at, Duration room, bool single) {
    const int block = m_context.timeline.blockAt(at);
    // A little ahead, since the next break may be a whole show away.
    for (auto next = m_expected.upper_bound(m_reached); next != m_expected.end() && next->first <= block + 1;
         ++next) {
        for (const Expected& one : next->second) {
            m_backlog.try_emplace(one.order->id, Expected{one.order}).first->second.plays += one.plays;
        }
        m_reached = next->first;
    }
    m_takenInBlock = m_takenInBlock.first == block ? m_takenInBlock : std::pair(block, Duration());
    room = std::min(room, m_context.rules.maxAdsPerHour.value_or(room + m_takenInBlock.second) -
                              m_takenInBlock.second);

    std::vector<Expected*> due;
    for (auto& [id, backlog] : m_backlog) {
        if (backlog.plays > 0.25 && allows(liveBooking(*backlog.order), m_context.timeline.wall(at))) {
            due.push_back(&backlog);
        }
    }
    std::ranges::stable_sort(due, std::greater(),
                             [](const Expected* one) { return std::pair(one->order->priority, one->plays); });
    Duration taken{};
    std::set<quint64> categories;
    const Duration apart =
        std::max(m_context.rules.advertiserSeparation.value_or(Duration()) * 5 / 4, Duration(1));
    for (Expected* one : due) {
        const Cut& spot = one->order->firstSpot();
        const auto last = m_lastTaken.find(advertiserOf(*one->order));
        const Duration length = spot.airTime() * one->order->spotsInAPlay();
        if (taken + length > room || (single && taken > Duration::zero()) ||
            (last != m_lastTaken.end() && at - last->second < apart) ||
            (!spot.category.isEmpty() && !categories.insert(nameKey(spot.category)).second)) {
            continue;
        }
        taken += length;
        --one->plays;
        m_lastTaken[advertiserOf(*one->order)] = at;
    }
    m_takenInBlock.second += taken;
    return taken;
}

} // namespace hourblock::plan
