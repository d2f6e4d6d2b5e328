#include "core/plan/spots/copy_turns.h"

#include <algorithm>
#include <set>

namespace hourblock::plan {
namespace {

/// Long enough for a weekly play to go round ten spots.
constexpr std::chrono::weeks kTurnsRemembered{10};

/// Plays before that were dealt by other shares.
Instant copyChangedAt(const Order& order) {
    const auto changes = [](const OrderVersion& one, const OrderVersion& before) {
        return one.placing != before.placing;
    };
    const auto last = std::adjacent_find(order.history.rbegin(), order.history.rend(), changes);
    return last == order.history.rend() ? Instant::min() : last->since;
}

} // namespace

std::vector<int> validCopy(const Order& order, QDate day) {
    std::vector<int> valid;
    for (int index = 0; index < order.spots.size(); ++index) {
        if (order.spots[index].isValidOn(day)) {
            valid.push_back(index);
        }
    }
    return order.isBookend() && valid.size() != 2 ? std::vector<int>() : valid;
}

int nextInTurn(const Order& order, const std::vector<int>& valid, const std::vector<int>& aired) {
    return std::ranges::min(valid, {},
                            [&](int index) { return (aired[index] + 0.5) / order.spots[index].share; });
}

int turnAt(const Order& order, const std::vector<int>& valid, int plays) {
    int round = 0;
    for (const int index : valid) {
        round += order.spots[index].share;
    }
    std::vector<int> aired(order.spots.size());
    for (int play = 0; play < plays % std::max(round, 1); ++play) {
        ++aired[nextInTurn(order, valid, aired)];
    }
    return nextInTurn(order, valid, aired);
}

int copyOf(const Order& order, const std::vector<int>& valid, const Cut& cut) {
    const auto found =
        std::ranges::find_if(valid, [&](int index) { return sameCut(*order.spots[index].cut, cut); });
    return found == valid.end() ? -1 : *found;
}

std::vector<int> CopyTurns::validFor(const Order& order, int breakIndex) const {
    return validCopy(order, order.booking.dayOf(m_inventory.breaks()[breakIndex].first));
}

const std::vector<Airing>& CopyTurns::earlierPlays(const Order& order) {
    if (!m_earlier) {
        const int end = m_inventory.breaks().front().block;
        m_earlier.emplace();
        for (const Airing& airing :
             runningOrder(m_context.schedule,
                          m_context.timeline.blockAt(m_context.top(end) - kTurnsRemembered), end)) {
            if (!airing.entry->order.isEmpty()) {
                (*m_earlier)[airing.entry->order].push_back(airing);
            }
        }
    }
    return (*m_earlier)[order.id];
}

std::vector<int>& CopyTurns::airedOf(const Order& order, const std::vector<int>& valid) {
    const auto [known, isNew] = m_aired.try_emplace({&order, valid}, order.spots.size());
    std::vector<int>& aired = known->second;
    if (!isNew || valid.size() < 2) {
        return aired;
    }
    const Instant since = copyChangedAt(order);
    const auto count = [&](const Cut& cut, Instant start) {
        const int copy = copyOf(order, valid, cut);
        if (copy >= 0 && start >= since &&
            validCopy(order, order.booking.dayOf(m_context.timeline.wall(start))) == valid) {
            ++aired[copy];
        }
    };
    for (const Airing& play : earlierPlays(order)) {
        count(*play.cut, play.start);
    }
    for (const Inventory::Break& one : m_inventory.breaks()) {
        for (const int spot : one.spots) {
            if (const Entry& entry = m_inventory.spot(spot).line.entry; entry.order == order.id) {
                count(*entry.cut, one.latestSpot);
            }
        }
    }
    return aired;
}

int CopyTurns::spotFor(const Order& order, int copy, int closing) {
    const auto [known, isNew] = m_unplaced.try_emplace({&order, copy, closing});
    if (isNew) {
        known->second = order.isBookend()
                            ? m_inventory.addBookend(order, order.spots[copy].cut, order.spots[closing].cut)
                            : m_inventory.addSpot(order, order.spots[copy].cut);
    }
    return known->second;
}

std::vector<int> CopyTurns::nextSpots(const Order& order, const std::vector<QDate>& days) {
    std::vector<int> spots;
    const auto add = [&](int copy, int closing = 0) {
        if (const int spot = spotFor(order, copy, closing); std::ranges::count(spots, spot) == 0) {
            spots.push_back(spot);
        }
    };
    std::set<std::vector<int>> seen;
    for (const QDate day : order.spots.size() > 1 ? days : std::vector<QDate>()) {
        const std::vector<int> valid = validCopy(order, day);
        if (valid.empty() || !seen.insert(valid).second) {
            continue;
        }
        if (order.isBookend()) {
            add(valid.front(), valid.back());
        } else {
            const int next = nextInTurn(order, valid, airedOf(order, valid));
            add(next);
            if (order.spots[next].cut->booking.hours != Booking::kAllHours) {
                std::ranges::for_each(valid, add);
            }
        }
    }
    if (spots.empty()) {
        add(0);
    }
    return spots;
}

void CopyTurns::notePlaced(int spot) {
    const Inventory::Spot& placed = m_inventory.spot(spot);
    const Order& order = *placed.order;
    auto made = m_unplaced.lower_bound({&order, 0, 0});
    while (made->second != spot) {
        ++made;
    }
    if (order.spots.size() > 1 && !order.isBookend()) {
        // A count that is made only now includes this play already.
        if (const auto aired = m_aired.find({&order, validFor(order, placed.in)}); aired != m_aired.end()) {
            ++aired->second[std::get<1>(made->first)];
        }
        m_new.push_back(spot);
    }
    m_unplaced.erase(made);
}

void CopyTurns::dealInAiringOrder() {
    std::erase_if(m_new, [this](int spot) {
        const Inventory::Spot& one = m_inventory.spot(spot);
        const Booking& own = one.line.entry.cut->booking;
        return one.in == Inventory::kNowhere || own.hours != Booking::kAllHours ||
               (restricts(own) && one.order->booking.overnight > 0);
    });
    std::ranges::sort(m_new, {}, [this](int spot) { return m_inventory.spot(spot).in; });
    std::map<std::tuple<const Order*, std::vector<int>, Duration, quint64, quint64>, std::vector<int>> alike;
    for (const int index : m_new) {
        const Inventory::Spot& spot = m_inventory.spot(index);
        alike[{spot.order, validFor(*spot.order, spot.in), spot.duration(), spot.advertiser, spot.category}]
            .push_back(index);
    }
    for (const auto& [key, spots] : alike) {
        const Order& order = *std::get<0>(key);
        std::vector<std::pair<double, int>> deck;
        std::vector<int> dealt(order.spots.size());
        for (const int spot : spots) {
            const int copy = copyOf(order, std::get<1>(key), *m_inventory.spot(spot).line.entry.cut);
            deck.emplace_back((dealt[copy]++ + 0.5) / order.spots[copy].share, copy);
        }
        std::ranges::sort(deck);
        for (std::size_t turn = 0; turn < spots.size(); ++turn) {
            m_inventory.setCut(spots[turn], order.spots[deck[turn].second].cut);
        }
    }
}

} // namespace hourblock::plan
