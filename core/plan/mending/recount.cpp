#include "core/plan/mending/recount.h"

#include "core/model/error.h"
#include "core/model/text.h"
#include "core/plan/spots/quota.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

using namespace std::chrono_literals;
using Terms = Mending::Terms;

constexpr qint64 kMostPlays = 1'000'000;

struct Play {
    Instant start;
    bool mayLeave = false;
};

/// The play that may leave and is nearest to its neighbours.
auto mostCrowded(std::vector<Play>& plays) {
    return std::ranges::min_element(plays, {}, [&](const Play& play) {
        const Duration before = &play == &plays.front() ? 12h : play.start - (&play - 1)->start;
        const Duration after = &play == &plays.back() ? 12h : (&play + 1)->start - play.start;
        return std::pair(!play.mayLeave, before + after);
    });
}

/// The fullest days give up their plays first.
void takeOutSurplus(Mending& mending, const Request& request) {
    Context& context = mending.context();
    const Order& order = *request.order;
    const Timeline& timeline = context.timeline;
    std::map<QDate, std::vector<Play>> days;
    const int first = timeline.blockAt(timeline.instantOf(request.days.front().date, QTime(0, 0)));
    const int end = timeline.blockAt(timeline.instantOf(request.days.back().date.addDays(2), QTime(0, 0)));
    for (const Airing& airing : runningOrder(context.schedule, first, end + 1)) {
        if (airing.entry->order == order.id && !airing.entry->continues()) {
            if (const QDate day = order.booking.dayOf(timeline.wall(airing.start));
                request.period.contains(day)) {
                days[day].push_back({airing.start, context.isWhollyOpen(airing.place.block)});
            }
        }
    }
    std::map<int, std::set<Instant>> leaving;
    for (int surplus = -request.missing; surplus > 0; --surplus) {
        std::erase_if(days,
                      [](const auto& day) { return std::ranges::none_of(day.second, &Play::mayLeave); });
        if (days.empty()) {
            break;
        }
        auto& plays = std::ranges::max_element(days, {}, [&](const auto& day) {
                          return std::pair(day.second.size(),
                                           context.draw(0, static_cast<quint64>(day.first.toJulianDay())));
                      })->second;
        const auto play = mostCrowded(plays);
        leaving[timeline.blockAt(play->start)].insert(play->start);
        plays.erase(play);
    }
    for (const auto& [block, starts] : leaving) {
        mending.takeOut(
            block,
            [&, &at = starts](const Airing& airing) {
                return airing.entry->order == order.id && at.contains(airing.start);
            },
            Owed::Then::Drop);
    }
}

} // namespace

void takeOutDisallowed(Mending& mending) {
    Context& context = mending.context();
    QHash<QString, Terms> changed;
    for (const auto& [id, terms] : mending.rebooked()) {
        if (terms == Terms::Cancelled || terms == Terms::Changed || terms == Terms::NewSpots) {
            changed.insert(id, terms);
        }
    }
    const auto holdsChanged = [&](const Item& item) {
        return std::ranges::any_of(item.entries, [&](const Entry& entry) {
            return !entry.order.isEmpty() && changed.contains(entry.order);
        });
    };
    for (int block = context.firstUnaired(); !changed.isEmpty() && block < context.blockCount(); ++block) {
        if (std::ranges::none_of(context.block(block).items, holdsChanged)) {
            continue;
        }
        mending.takeOut(
            block,
            [&](const Airing& airing) {
                if (!changed.contains(airing.entry->order)) {
                    return false;
                }
                const Order* order = mending.owed().order(airing.entry->order);
                const bool misplaced =
                    order != nullptr && airing.isCommercial() &&
                    ((order->position == Position::First && airing.entryIndex > 0) ||
                     (order->position == Position::Last && airing.entry != &airing.item->entries.last()));
                return order == nullptr || misplaced || changed[order->id] == Terms::NewSpots ||
                       !allows(liveBooking(*order), context.timeline.wall(airing.start));
            },
            Owed::Then::Return);
    }
}

void recountOrders(Mending& mending) {
    Context& context = mending.context();
    std::vector<const Order*> orders;
    for (const auto& [id, terms] : mending.rebooked()) {
        if (const Order* order = mending.owed().order(id); order != nullptr && terms != Terms::Cancelled) {
            orders.push_back(order);
        }
    }
    if (orders.empty()) {
        return;
    }
    const Quota quota(context, orders, [&](int block) { return mending.mayTakeSpots(block); });
    qint64 plays = 0;
    for (const Order* order : orders) {
        const Terms terms = mending.rebooked().at(order->id);
        const bool isNew = terms == Terms::New || terms == Terms::Late;
        for (Request& request : quota.requestsOf(*order, isNew)) {
            if (request.missing < 0 && !isNew && terms != Terms::Same) {
                takeOutSurplus(mending, request);
            }
            request.late = terms == Terms::Late;
            // One play that is sent in airs now, not in its share of days that are still to be planned.
            if (request.late && order->plays == 1 && order->per == Per::Flight && !request.days.empty()) {
                request.missing = 1 - request.had;
            }
            request.missing = std::max(request.missing, 0);
            plays += request.missing;
            mending.owed().setCounted(std::move(request), terms == Terms::Same);
        }
    }
    if (plays > kMostPlays) {
        throw Error(Text::tr("The orders ask for %1 plays, and one plan holds at most %2")
                        .arg(plays)
                        .arg(kMostPlays));
    }
}

} // namespace hourblock::plan
