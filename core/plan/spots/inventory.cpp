#include "core/plan/spots/inventory.h"

#include "core/model/separations.h"
#include "core/model/text.h"

#include <algorithm>
#include <ranges>

namespace hourblock::plan {

quint64 Inventory::categoryOf(const Cut& cut) const {
    const QStringView category = QStringView(cut.category).trimmed();
    return m_context.rules.categoriesApart && !category.isEmpty() ? nameKey(category) : 0;
}

Inventory::Spot Inventory::spotOf(Line line, const Order* order) const {
    const Cut& cut = *line.entry.cut;
    const Names advertisers = advertisersOf(cut);
    const quint64 advertiser = nameKey(advertisers.isEmpty() ? QStringView() : advertisers.first());
    const quint64 category = categoryOf(cut);
    constexpr std::array<quint8, 4> kEndsByPosition{0, kFirstPlace, kLastPlace, kFirstPlace | kLastPlace};
    const auto isDated = [](const Copy& copy) {
        return copy.from.isValid() || copy.to.isValid() || restricts(copy.cut->booking);
    };
    return {.line = std::move(line),
            .order = order,
            .advertiser = advertiser,
            .category = category,
            .dated = order != nullptr && (order->isBookend() || std::ranges::any_of(order->spots, isDated)),
            .ends = kEndsByPosition.at(order != nullptr ? static_cast<std::size_t>(order->position) : 0)};
}

int Inventory::addSpot(const Order& order, const Shared<Cut>& cut) {
    Line line{entryOf(cut)};
    line.entry.order = order.id;
    m_spots.push_back(spotOf(std::move(line), &order));
    return static_cast<int>(m_spots.size()) - 1;
}

int Inventory::addBookend(const Order& order, const Shared<Cut>& opening, const Shared<Cut>& closing) {
    const int spot = addSpot(order, opening);
    Line second{entryOf(closing)};
    second.entry.order = order.id;
    second.entry.half = Half::Closes;
    m_spots[spot].line.entry.half = Half::Opens;
    m_spots[spot].closing = std::move(second);
    return spot;
}

void Inventory::move(int spot, int to) {
    const auto charge = [this](Break& one, Duration time) {
        one.used += time;
        m_freeTime -= time;
        for (const int cap : one.caps) {
            m_caps[cap].used += time;
        }
    };
    Spot& moved = m_spots[spot];
    if (moved.in != kNowhere) {
        m_breaks[moved.in].spots.removeOne(spot);
        charge(m_breaks[moved.in], -moved.duration());
    }
    if (moved.in = to; to != kNowhere) {
        m_breaks[to].spots.append(spot);
        charge(m_breaks[to], moved.duration());
    }
}

bool Inventory::isValidIn(int spot, int to) const {
    const Spot& one = m_spots[spot];
    const auto isValid = [&](const Line& line) {
        return allows(*one.order, *line.entry.cut, m_breaks[to].first) &&
               allows(*one.order, *line.entry.cut, m_breaks[to].last);
    };
    return !one.dated || (isValid(one.line) && (!one.closing || isValid(*one.closing)));
}

Inventory::Obstacle Inventory::creditInTheWay(const Spot& spot, const Break& target) {
    if ((spot.ends & target.creditEnds) != 0) {
        return Obstacle::Position;
    }
    return target.creditCategories.contains(spot.category) ? Obstacle::Category : Obstacle::None;
}

Inventory::Obstacle Inventory::obstacle(int spot, int to) const {
    const Spot& arriving = m_spots[spot];
    const Break& target = m_breaks[to];
    if (!isValidIn(spot, to)) {
        return Obstacle::Dates;
    }
    if (arriving.duration() > target.length) {
        return Obstacle::TooLong;
    }
    for (const int cap : target.caps | std::views::reverse) {
        if (m_caps[cap].used + arriving.duration() > m_caps[cap].limit) {
            return m_caps[cap].reason.isEmpty() ? Obstacle::Full : Obstacle::Cap;
        }
    }
    if (target.used + arriving.duration() > target.length || (target.single && !target.spots.isEmpty())) {
        return Obstacle::Full;
    }
    if (const Obstacle credit = creditInTheWay(arriving, target); credit != Obstacle::None) {
        return credit;
    }
    for (const int other : target.spots) {
        if ((arriving.ends & m_spots[other].ends) != 0) {
            return Obstacle::Position;
        }
        if (arriving.category != 0 && m_spots[other].category == arriving.category) {
            return Obstacle::Category;
        }
    }
    for (int near = target.nearFirst; m_separates && near < target.nearEnd; ++near) {
        for (const int other : m_breaks[near].spots) {
            if (m_spots[other].advertiser == arriving.advertiser) {
                return Obstacle::Separation;
            }
        }
    }
    return Obstacle::None;
}

QString Inventory::inWords(Obstacle obstacle, int spot, int to) const {
    const Spot& refused = m_spots[spot];
    switch (obstacle) {
    case Obstacle::Dates:
        return Text::tr("its spots' own dates and hours leave it no break");
    case Obstacle::TooLong:
        return Text::tr("it would make a break longer than %1").arg(formatDuration(m_breaks[to].length));
    case Obstacle::Cap:
        return m_caps[*std::find_if(
                          m_breaks[to].caps.rbegin(), m_breaks[to].caps.rend(),
                          [&](int cap) { return m_caps[cap].used + refused.duration() > m_caps[cap].limit; })]
            .reason;
    case Obstacle::Position:
        return ((refused.ends & m_breaks[to].creditEnds) != 0
                    ? Text::tr(
                          "a credit or another order is %1 in each break that has room; give up its position")
                    : Text::tr("another order is %1 in each break that has room; give up its position"))
            .arg(refused.closing ? Text::tr("first or last") : positionName(refused.position()));
    case Obstacle::Category:
        return Text::tr("each break that has room holds another spot of the category %1; widen its hours")
            .arg(refused.line.entry.cut->category);
    case Obstacle::Separation:
        return Text::tr("the advertiser separation of %1 leaves it no break; widen its hours")
            .arg(formatDuration(*m_context.rules.advertiserSeparation));
    default:
        return Text::tr("its hours are sold out; widen them or raise its priority");
    }
}

Duration Inventory::excess(int spot, int to) const {
    Duration over = m_breaks[to].used - m_breaks[to].length;
    for (const int cap : m_breaks[to].caps) {
        over = std::max(over, m_caps[cap].used - m_caps[cap].limit);
    }
    return over + m_spots[spot].duration();
}

/// Adds spots of the breaks to `leaving` until `excess` is gone. Short ones go first, being easier to place.
bool Inventory::relieve(QVarLengthArray<int, 8>& leaving, std::span<const int> breaks, int preferred,
                        Duration excess, quint64 chance) const {
    for (const int spot : leaving) {
        excess -= std::ranges::find(breaks, m_spots[spot].in) != breaks.end() ? m_spots[spot].duration()
                                                                              : Duration();
    }
    while (excess > Duration::zero()) {
        std::optional<std::tuple<std::pair<Duration, bool>, std::uint64_t, int>> best;
        for (const int one : breaks) {
            for (const int spot : m_breaks[one].spots) {
                const std::pair fit(std::max(m_spots[spot].duration() - excess, Duration()),
                                    one != preferred);
                if ((!best || fit <= std::get<0>(*best)) && m_spots[spot].mayMove() &&
                    !leaving.contains(spot)) {
                    const std::tuple rank(fit, packing::drawAt(chance, spot), spot);
                    best = best ? std::min(*best, rank) : rank;
                }
            }
        }
        if (!best) {
            return false;
        }
        leaving.append(std::get<2>(*best));
        excess -= m_spots[leaving.back()].duration();
    }
    return true;
}

std::optional<QVarLengthArray<int, 8>> Inventory::spotsInTheWay(int spot, int to, quint64 chance) const {
    const Spot& arriving = m_spots[spot];
    const Break& target = m_breaks[to];
    if (!isValidIn(spot, to) || creditInTheWay(arriving, target) != Obstacle::None) {
        return std::nullopt;
    }
    QVarLengthArray<int, 8> leaving;
    for (int near = target.nearFirst; near < target.nearEnd; ++near) {
        for (const int other : m_breaks[near].spots) {
            const Spot& rival = m_spots[other];
            const bool clashes =
                near == to &&
                (target.single || (arriving.category != 0 && rival.category == arriving.category) ||
                 (arriving.ends & rival.ends) != 0);
            if (clashes || (m_separates && rival.advertiser == arriving.advertiser)) {
                if (!rival.mayMove()) {
                    return std::nullopt;
                }
                leaving.append(other);
            }
        }
    }
    if (!relieve(leaving, {&to, 1}, to, target.used + arriving.duration() - target.length, chance)) {
        return std::nullopt;
    }
    for (const int index : target.caps) {
        const Cap& cap = m_caps[index];
        if (const Duration excess = cap.used + arriving.duration() - cap.limit;
            excess > Duration::zero() && !relieve(leaving, cap.breaks, to, excess, chance)) {
            return std::nullopt;
        }
    }
    return leaving;
}

/// Those that stay keep their order. A newcomer takes a place by chance, so that no order is always last.
std::vector<Line> Inventory::linesOf(const Break& one) const {
    std::vector<int> order;
    std::ranges::copy_if(one.spots, std::back_inserter(order),
                         [this](int spot) { return m_spots[spot].wasIn == m_spots[spot].in; });
    std::ranges::sort(order);
    for (const int spot : one.spots) {
        if (m_spots[spot].wasIn == m_spots[spot].in) {
            continue;
        }
        const auto count = std::ssize(order);
        auto place = static_cast<std::ptrdiff_t>(m_context.draw(m_spots[spot].advertiser, one.earliest) *
                                                 static_cast<double>(count + 1));
        const auto isOwn = [&](std::ptrdiff_t at) {
            return at >= 0 && at < count && m_spots[order[at]].advertiser == m_spots[spot].advertiser;
        };
        for (std::ptrdiff_t tried = 0; tried < count && (isOwn(place - 1) || isOwn(place)); ++tried) {
            place = (place + 1) % (count + 1);
        }
        order.insert(order.begin() + place, spot);
    }
    std::ranges::stable_sort(order, {}, [this](int spot) {
        const quint8 ends = m_spots[spot].ends;
        return (ends & kFirstPlace) != 0 ? 0 : (ends == kLastPlace ? 2 : 1);
    });
    std::vector<Line> lines;
    for (const int spot : order) {
        lines.push_back(m_spots[spot].line);
        lines.back().arrival =
            m_spots[spot].wasIn == m_spots[spot].in ? lines.back().arrival : Item::kNoArrival;
    }
    if (const std::optional<Line> closing = order.empty() ? std::nullopt : m_spots[order.front()].closing) {
        lines.push_back(*closing);
    }
    return lines;
}

std::vector<int> Inventory::writeTo(Drafts& drafts) const {
    std::vector<int> changed;
    for (const Break& one : m_breaks) {
        if (!one.isOpen()) {
            continue;
        }
        Piece& piece = drafts.at(one.block).pieces[one.piece];
        const auto stayed = [this](int spot) { return m_spots[spot].wasIn == m_spots[spot].in; };
        const auto plays =
            std::ranges::count_if(piece.lines, [](const Line& line) { return line.entry.beginsPlay(); });
        if (plays != one.spots.size() || !std::ranges::all_of(one.spots, stayed)) {
            piece.lines = linesOf(one);
            changed.push_back(one.block);
        }
    }
    return changed;
}

} // namespace hourblock::plan
