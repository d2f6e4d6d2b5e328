#include "core/plan/spots/spot_placer.h"

#include "core/model/text.h"
#include "core/packing/algorithms.h"
#include "core/plan/spots/periods.h"
#include "core/plan/spots/show_hours.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using Obstacle = Inventory::Obstacle;

/// The lengths of the chains that are tried in turn, each for the plays that the one before left.
constexpr std::array kChainSteps{24, 300, 6'000};
constexpr double kCostOfAMove = 3; ///< In seconds.
constexpr int kEvenChainSteps = 8;
constexpr std::size_t kBreaksWeighed = 160;
constexpr qint64 kEffortForEachPlay = 6'000;
constexpr qint64 kLeastEffort = 250'000;
constexpr qint64 kMostEffort = 30'000'000;
/// So much effort on chains that fail in a row means that the free time left is of use to nobody.
constexpr qint64 kMostFailedEffort = 3'000'000;
/// Where not all can fit, no last chain completes the log.
constexpr qint64 kMostFailedEffortIfOversold = 1'000'000;

/// The next order to be served, and how far it has got.
struct Turn {
    double served = 0;
    QString id;
    std::vector<Spread::Days*> periods;
    int had = 0;
    int wanted = 0;

    bool operator<(const Turn& other) const {
        return std::tie(other.served, other.id) < std::tie(served, id);
    }
    void rate() { served = (had + 0.5) / std::max(wanted, 1); }
};

bool mayDrop(const Order& order, std::optional<int> droppedBelow) {
    return droppedBelow && order.priority < *droppedBelow;
}

bool isForSpots(const Request& request) {
    return request.missing > 0 && !request.days.empty() &&
           request.order->firstSpot().kind == Kind::Commercial;
}

double servedOf(const Spread::Days* days) {
    return (days->request->had + 0.5) / (days->request->had + days->request->missing);
}

} // namespace

SpotPlacer::SpotPlacer(const Context& context, Inventory& inventory, std::set<int> changed)
    : m_context(context), m_inventory(inventory), m_spread(context, inventory), m_turns(context, inventory),
      m_changed(std::move(changed)), m_chance(context.attempt << 40U) {}

void SpotPlacer::move(Loose loose, int to) {
    const int from = m_inventory.spot(loose.spot).in;
    m_moves.push_back({loose.spot, from, loose.days});
    if (from != Inventory::kNowhere) {
        m_spread.note(*loose.days, from, false);
    }
    m_inventory.move(loose.spot, to);
    if (to != Inventory::kNowhere) {
        m_spread.note(*loose.days, to, true);
    }
}

bool SpotPlacer::mayUse(const Spread::Days& days, int breakIndex) const {
    const int block = m_inventory.breaks()[breakIndex].block;
    return days.request == nullptr ||
           (std::ranges::find(days.request->barred, block) == days.request->barred.end() &&
            (!days.request->onlyChanged || m_changed.contains(block)));
}

/// The breaks are the algorithm's bins: it chooses among those that the rules and the spread leave.
std::optional<int> SpotPlacer::onlineChoice(int spot, const Spread::Days& days,
                                            const Spread::Day& day) const {
    std::vector<int> allowed;
    int least = std::numeric_limits<int>::max();
    Duration capacity(1);
    for (const Spread::Option option : day.options) {
        const Inventory::Break& one = m_inventory.breaks()[option.index];
        const auto isOwn = [&](int other) {
            return m_inventory.spot(other).advertiser == m_inventory.spot(spot).advertiser;
        };
        const int crowding = Spread::crowding(day, option) + (std::ranges::any_of(one.spots, isOwn) ? 3 : 0) +
                             (m_context.top(one.block) < m_context.now ? 9 : 0);
        if (crowding <= least && mayUse(days, option.index) &&
            m_inventory.obstacle(spot, option.index) == Obstacle::None) {
            if (crowding < least) {
                least = crowding;
                allowed.clear();
            }
            allowed.push_back(option.index);
            capacity = std::max(capacity, one.length);
        }
    }
    if (allowed.empty()) {
        return std::nullopt;
    }
    const ScheduleSettings& settings = m_context.schedule.settings;
    const auto packer =
        packing::makePacker(settings.algorithm.toStdString(), capacity.count(), settings.seed);
    std::vector<int> bins;
    for (const int index : allowed) {
        const Inventory::Break& one = m_inventory.breaks()[index];
        bins.push_back(static_cast<int>(bins.size()));
        packer->setBlock(bins.back(), {(one.length - one.used).count(), packing::Colour::White});
    }
    // The log cannot open another hour, so an algorithm that wants one gets the first break.
    const int chosen =
        packer->chooseAmong({m_inventory.spot(spot).duration().count(), packing::Colour::Black}, bins);
    return allowed[chosen < std::ssize(allowed) ? chosen : 0];
}

/// A play that lost its place while its hour was mended goes back into that hour.
std::optional<int> SpotPlacer::breakAtHome(Loose loose) const {
    const Spread::Days& days = *loose.days;
    std::optional<int> best;
    double bestCost = std::numeric_limits<double>::max();
    for (const Spread::Day& day : days.days) {
        for (const Spread::Option option : day.options) {
            if (std::ranges::count(days.request->homes, m_inventory.breaks()[option.index].block) == 0 ||
                m_inventory.obstacle(loose.spot, option.index) != Obstacle::None) {
                continue;
            }
            if (const double cost = m_spread.costOf(days, day, option, loose.spot) + 1000 * day.level();
                cost < bestCost) {
                bestCost = cost;
                best = option.index;
            }
        }
    }
    return best;
}

std::optional<int> SpotPlacer::freeBreak(Loose loose, Reach reach, bool late) {
    const Spread::Days& days = *loose.days;
    const bool soonest = late && days.order->plays == 1 && days.order->per == Per::Flight;
    const std::vector<Spread::Day*> ranked = m_spread.ranked(*loose.days, soonest);
    for (const Spread::Day* day : ranked) {
        if (reach == Reach::EvenDays && day->level() > ranked.front()->level() + 0.01) {
            break;
        }
        std::optional<int> best = late ? onlineChoice(loose.spot, days, *day) : std::nullopt;
        double bestCost = std::numeric_limits<double>::max();
        for (auto option = day->options.begin(); !late && option != day->options.end(); ++option) {
            if (m_inventory.obstacle(loose.spot, option->index) != Obstacle::None ||
                !mayUse(days, option->index)) {
                continue;
            }
            const int block = m_inventory.breaks()[option->index].block;
            // The hour on air is left alone while another will do, and so is one that nothing else changes.
            const double cost = m_spread.costOf(days, *day, *option, loose.spot) +
                                (m_context.top(block) < m_context.now ? 500 : 0) +
                                (m_changed.contains(block) ? 0 : 4);
            if (cost < bestCost) {
                bestCost = cost;
                best = option->index;
            }
        }
        if (best) {
            return best;
        }
    }
    return std::nullopt;
}

double SpotPlacer::costOfPushingOut(int other, Loose loose, std::optional<int> droppedBelow) const {
    const Inventory::Spot& spot = m_inventory.spot(other);
    const auto found = m_hardness.find(spot.order);
    const double hardness = found == m_hardness.end() ? 0 : found->second;
    const double weight = mayDrop(*spot.order, droppedBelow) ? 0.1 : 1 + hardness;
    return (inSeconds(spot.duration()) + kCostOfAMove) * weight * (spot.order == loose.days->order ? 3 : 1);
}

/// Puts the spot into the break where what must leave is easiest to place elsewhere.
bool SpotPlacer::pushIn(Loose loose, Reach reach, std::optional<int> droppedBelow,
                        std::vector<Loose>& pushedOut) {
    const std::vector<Spread::Day*> ranked = m_spread.ranked(*loose.days, false);
    std::vector<std::pair<const Spread::Day*, Spread::Option>> options;
    for (const Spread::Day* day : ranked) {
        if (options.size() > 8 * kBreaksWeighed ||
            (reach == Reach::EvenDays && day->level() > ranked.front()->level() + 0.01)) {
            break;
        }
        for (const Spread::Option option : day->options) {
            options.emplace_back(day, option);
        }
    }
    const auto movedLately = [this](int spot) {
        return std::any_of(m_moves.end() - std::min<std::ptrdiff_t>(std::ssize(m_moves), 12), m_moves.end(),
                           [spot](const Move& one) { return one.spot == spot; });
    };
    std::optional<int> best;
    QVarLengthArray<int, 8> bestLeaving;
    double bestCost = std::numeric_limits<double>::max();
    for (const auto& [day, option] : options) {
        const Inventory::Break& target = m_inventory.breaks()[option.index];
        const quint64 chance = packing::drawAt(m_context.schedule.settings.seed, ++m_chance);
        // Every break with free time is weighed, since only there can a chain end.
        const bool sampled = chance % options.size() < kBreaksWeighed || target.used < target.length;
        m_effort -= sampled ? 1 : 0;
        double cost =
            4.0 * (day->level() - ranked.front()->level()) + static_cast<double>(chance >> 54U) / 100;
        // What leaves costs its seconds at least, which rules most breaks out before their spots are read.
        const Duration excess =
            droppedBelow || !sampled ? Duration() : m_inventory.excess(loose.spot, option.index);
        const double least = excess > Duration::zero() ? inSeconds(excess) + kCostOfAMove : 0;
        if (!sampled || cost + least >= bestCost || !mayUse(*loose.days, option.index)) {
            continue;
        }
        cost += 2.0 * Spread::crowding(*day, option);
        const auto leaving = cost + least < bestCost
                                 ? m_inventory.spotsInTheWay(loose.spot, option.index, chance)
                                 : std::nullopt;
        if (!leaving || std::ranges::any_of(*leaving, movedLately)) {
            continue;
        }
        for (const int other : *leaving) {
            cost += costOfPushingOut(other, loose, droppedBelow);
        }
        if (cost < bestCost) {
            bestCost = cost;
            best = option.index;
            bestLeaving = *leaving;
        }
    }
    for (const int other : bestLeaving) {
        pushedOut.push_back({other, &m_spread.daysOf(other)});
        move(pushedOut.back(), Inventory::kNowhere);
    }
    if (best) {
        move(loose, *best);
    }
    return best.has_value();
}

/// Pushes the spot in, and those that it pushes out in their turn, until all have found free time. Otherwise
/// it takes everything back. With `displace`, lower priorities need find none.
bool SpotPlacer::makeWay(Loose loose, Reach reach, int steps, bool displace) {
    const auto droppedBelow = displace ? std::optional(loose.days->order->priority) : std::nullopt;
    if (!displace && m_failedEffort > (m_oversold ? kMostFailedEffortIfOversold : kMostFailedEffort)) {
        return false;
    }
    const qint64 effortBefore = m_effort;
    m_moves.clear();
    std::vector<Loose> waiting{loose};
    std::vector<Loose> displaced;
    while (!waiting.empty() && steps > 0 && (m_effort > 0 || displace) && waiting.size() < 12) {
        const Loose next = waiting.back();
        waiting.pop_back();
        if (mayDrop(*next.days->order, droppedBelow)) {
            displaced.push_back(next);
        } else if (const std::optional<int> free = freeBreak(next, reach, false)) {
            move(next, *free);
        } else {
            --steps;
            double& hardness = m_hardness.try_emplace(next.days->order, next.days->narrowness).first->second;
            hardness = std::min(hardness + 0.02, 1.5);
            if (!pushIn(next, reach, droppedBelow, waiting)) {
                waiting.insert(waiting.begin(), next);
            }
        }
    }
    const std::vector<Move> moves = std::exchange(m_moves, {});
    m_failedEffort = waiting.empty() ? 0 : m_failedEffort + effortBefore - m_effort;
    if (!waiting.empty()) {
        std::for_each(moves.rbegin(), moves.rend(),
                      [this](const Move& one) { move({one.spot, one.days}, one.from); });
        return false;
    }
    for (const Loose one : displaced) {
        requestAgain(one, std::ranges::find(moves, one.spot, &Move::spot)->from);
    }
    return true;
}

void SpotPlacer::requestAgain(Loose displaced, int wasIn) {
    Spread::Days& days = *displaced.days;
    if (days.request == nullptr) {
        const QDate day = days.order->booking.dayOf(m_inventory.breaks()[wasIn].first);
        days.request = &m_requests->emplace_back(
            Request{.order = days.order, .period = periodOf(m_context, *days.order, day), .had = 1});
        m_open.push_back(&days);
    }
    days.request->onlyChanged = false;
    --days.request->had;
    ++days.request->missing;
}

bool SpotPlacer::placeOne(Spread::Days& days, int steps) {
    if (days.days.empty()) {
        return false;
    }
    // The day that is next in line chooses the spot. Another is tried only for days that have other copy.
    std::vector<QDate> dates{days.days.front().share.date};
    if (days.order->spots.size() > 1) {
        dates.clear();
        const auto isHome = [&](const Spread::Day* day) {
            return std::ranges::any_of(day->options, [&](Spread::Option option) {
                return std::ranges::count(days.request->homes, m_inventory.breaks()[option.index].block) > 0;
            });
        };
        std::vector<Spread::Day*> ranked = m_spread.ranked(days, false);
        if (!days.request->homes.empty()) {
            std::ranges::stable_partition(ranked, isHome);
        }
        std::ranges::transform(ranked, std::back_inserter(dates),
                               [](const auto* day) { return day->share.date; });
    }
    for (const int spot : m_turns.nextSpots(*days.order, dates)) {
        if (placeSpot({spot, &days}, steps)) {
            m_turns.notePlaced(spot);
            return true;
        }
    }
    return false;
}

bool SpotPlacer::placeSpot(Loose loose, int steps) {
    Spread::Days& days = *loose.days;
    const Request& request = *days.request;
    const bool hasTime = m_inventory.freeTime() >= m_inventory.spot(loose.spot).duration();
    const bool mayMove = !request.onlyChanged;
    const auto takesFree = [&](Reach reach) {
        std::optional<int> free =
            request.homes.empty() || reach == Reach::AnyDay ? std::nullopt : breakAtHome(loose);
        free = free ? free : freeBreak(loose, reach, request.late);
        if (free) {
            move(loose, *free);
        }
        return free.has_value();
    };
    // Hours that are planned already change as little as they can, even if a day then has one play too many.
    const bool changesAnyway =
        mayMove && m_changed.contains(m_inventory.breaks()[days.days.back().options.back().index].block);
    const auto isLower = [&](const Order& other) { return other.priority < days.order->priority; };
    const bool placed =
        takesFree(Reach::EvenDays) ||
        (changesAnyway && hasTime && makeWay(loose, Reach::EvenDays, kEvenChainSteps, false)) ||
        takesFree(Reach::AnyDay) || (mayMove && hasTime && makeWay(loose, Reach::AnyDay, steps, false)) ||
        (mayMove && steps == kChainSteps.front() &&
         std::ranges::any_of(std::as_const(m_context.schedule.plan.orders), isLower) &&
         makeWay(loose, Reach::AnyDay, kEvenChainSteps, true));
    m_moves.clear();
    if (placed) {
        std::vector<int>& homes = days.request->homes;
        if (const auto home =
                std::ranges::find(homes, m_inventory.breaks()[m_inventory.spot(loose.spot).in].block);
            home != homes.end()) {
            homes.erase(home);
        }
    }
    return placed;
}

void SpotPlacer::placeTier(const std::vector<Spread::Days*>& tier, int steps) {
    m_failedEffort = 0;
    std::map<QString, Turn> byOrder;
    for (Spread::Days* days : tier) {
        Turn& turn = byOrder[days->order->id];
        turn.id = days->order->id;
        turn.had += days->request->had;
        turn.wanted += days->request->had + days->request->missing;
        if (days->request->missing > 0) {
            turn.periods.push_back(days);
        }
    }
    std::vector<Turn> queue;
    for (auto& [id, turn] : byOrder) {
        if (turn.rate(); !turn.periods.empty()) {
            queue.push_back(std::move(turn));
        }
    }
    std::make_heap(queue.begin(), queue.end());
    for (int count = 0; !queue.empty(); ++count) {
        if (count % 256 == 0) {
            m_context.progress.at(0.1);
        }
        std::pop_heap(queue.begin(), queue.end());
        Turn& turn = queue.back();
        const auto period = std::ranges::min_element(turn.periods, {}, servedOf);
        Request& request = *(*period)->request;
        const bool placed = placeOne(**period, steps);
        turn.had += placed ? 1 : 0;
        request.had += placed ? 1 : 0;
        request.missing -= placed ? 1 : 0;
        if (!placed || request.missing == 0) {
            turn.periods.erase(period);
        }
        if (turn.rate(); turn.periods.empty()) {
            queue.pop_back();
        } else {
            std::push_heap(queue.begin(), queue.end());
        }
    }
}

void SpotPlacer::explain(Spread::Days& days) {
    Request& request = *days.request;
    if (const QString& show = days.order->show; days.days.empty() && !show.isEmpty()) {
        request.reason = whyNoBreakIn(show, ShowHours(m_context.schedule, m_context.library, show).isKnown());
        return;
    }
    if (days.days.empty()) {
        request.reason = Text::tr(
            "no break that is still to air lies in its hours; widen them, or give them a clock with breaks");
        return;
    }
    const Spread::Day& day = *m_spread.ranked(days, false).front();
    const int spot = m_turns.nextSpots(*days.order, {day.share.date}).front();
    request.shortOn = day.share.date;
    const auto obstacleAt = [&](Spread::Option option) { return m_inventory.obstacle(spot, option.index); };
    const Spread::Option nearest = std::ranges::max(day.options, {}, [&](Spread::Option option) {
        const Obstacle obstacle = obstacleAt(option);
        return std::pair(obstacle == Obstacle::None ? Obstacle::Full : obstacle,
                         m_inventory.breaks()[option.index].length);
    });
    if (request.reason.isEmpty() || obstacleAt(nearest) != Obstacle::None) {
        request.reason = m_inventory.inWords(obstacleAt(nearest), spot, nearest.index);
    }
}

/// Moves new spots from breaks that have several into the default clock's empty ones.
void SpotPlacer::fillEmptyBreaks() {
    constexpr int kBreaksAround = 8;
    // An order with so many plays a day is still well spread when one moves a little.
    constexpr std::size_t kManyPlays = 7;
    const std::vector<Inventory::Break>& breaks = m_inventory.breaks();
    const auto tryToTake = [&](int empty, int donor, bool crowds) {
        const QVarLengthArray<int, 8> spots = breaks[donor].spots;
        return spots.size() > 1 && std::ranges::any_of(spots, [&](int spot) {
                   if (m_inventory.spot(spot).wasIn != Inventory::kNowhere) {
                       return false;
                   }
                   const Loose loose{spot, &m_spread.daysOf(spot)};
                   const Booking booking = liveBooking(*loose.days->order);
                   if (!allows(booking, breaks[empty].first) || !allows(booking, breaks[empty].last) ||
                       booking.dayOf(breaks[empty].first) != booking.dayOf(breaks[donor].first)) {
                       return false;
                   }
                   move(loose, Inventory::kNowhere);
                   const auto day = std::ranges::find(loose.days->days, booking.dayOf(breaks[empty].first),
                                                      [](const Spread::Day& one) { return one.share.date; });
                   const auto option = std::ranges::find(day->options, empty, &Spread::Option::index);
                   const bool fits = option != day->options.end() &&
                                     Spread::crowding(*day, *option) <=
                                         (crowds && day->plays.size() >= kManyPlays ? 1 : 0) &&
                                     mayUse(*loose.days, empty) &&
                                     m_inventory.obstacle(spot, empty) == Obstacle::None;
                   move(loose, fits ? empty : donor);
                   return fits;
               });
    };
    for (int empty = 0; empty < std::ssize(breaks); ++empty) {
        const bool wanted = breaks[empty].optional && breaks[empty].spots.isEmpty() &&
                            m_changed.contains(breaks[empty].block);
        for (int step = 0; wanted && step < 4 * kBreaksAround; ++step) {
            const int distance = step % (2 * kBreaksAround) / 2 + 1;
            const int donor = empty + (step % 2 == 0 ? distance : -distance);
            if (donor >= 0 && donor < std::ssize(breaks) &&
                tryToTake(empty, donor, step >= 2 * kBreaksAround)) {
                break;
            }
        }
        m_moves.clear();
    }
}

/// Those that go last are opened late, so that their spread sees the plays placed before them.
void SpotPlacer::openRequests(int priority, bool last) {
    for (Request& request : *m_requests) {
        if (isForSpots(request) && request.goesLast() == last &&
            (!last || request.order->priority == priority)) {
            m_open.push_back(&m_spread.add(request));
        }
    }
}

void SpotPlacer::place(std::deque<Request>& requests) {
    m_requests = &requests;
    qint64 plays = 0;
    Duration wanted{};
    for (const Request& request : requests) {
        plays += isForSpots(request) ? request.missing : 0;
        wanted += isForSpots(request) ? request.missing * request.order->firstSpot().airTime() : Duration();
    }
    m_oversold = wanted > m_inventory.freeTime();
    openRequests(0, false);
    std::set<int, std::greater<>> priorities;
    for (const Order& order : std::as_const(m_context.schedule.plan.orders)) {
        priorities.insert(order.priority);
    }
    m_effort = std::clamp(plays * kEffortForEachPlay, kLeastEffort, kMostEffort);
    for (const int priority : priorities) {
        for (const bool last : {false, true}) {
            const auto opened = std::ssize(m_open);
            if (last) {
                openRequests(priority, true);
            }
            for (const int steps : kChainSteps) {
                std::vector<Spread::Days*> tier;
                std::copy_if(
                    m_open.begin() + (last ? opened : 0), m_open.end(), std::back_inserter(tier),
                    [priority](const Spread::Days* days) { return days->order->priority == priority; });
                placeTier(tier, steps);
            }
        }
        m_effort = std::max(m_effort, kLeastEffort);
    }
    for (Spread::Days* days : m_open) {
        if (days->request->missing > 0) {
            explain(*days);
        }
    }
    fillEmptyBreaks();
    m_turns.dealInAiringOrder();
}

} // namespace hourblock::plan
