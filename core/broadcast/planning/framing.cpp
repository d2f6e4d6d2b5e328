#include "core/broadcast/planning/framing.h"

#include "core/broadcast/conflicts.h"
#include "core/broadcast/error.h"
#include "core/broadcast/filling/rotation.h"
#include "core/broadcast/fixed_events.h"
#include "core/broadcast/gaps.h"
#include "core/broadcast/placing/offer.h"
#include "core/broadcast/placing/settled.h"
#include "core/broadcast/running_order.h"
#include "core/broadcast/text.h"

#include <algorithm>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

constexpr qint64 kMostBlocks = 100'000;
constexpr qint64 kMostPlays = 1'000'000;

/// The same time on the wall, so many days after the start.
Instant daysLater(const Clock& clock, int days) {
    const QDateTime start = clock.local(clock.blockStart(0));
    return clock.instantOf(start.date().addDays(days), start.time());
}

void requireFeasible(const Schedule& schedule, const PlanRequest& request) {
    requireConsistent(schedule.settings, schedule.rules);
    if (request.days < 1 || request.days > kMostPlannedDays) {
        throw Error(Text::tr("A plan covers from 1 to %1 days").arg(kMostPlannedDays));
    }
    if (const qint64 blocks = blocksInDays(schedule.settings, request.days); blocks > kMostBlocks) {
        throw Error(Text::tr("That period has %1 blocks of %2, and a plan holds at most %3")
                        .arg(QString::number(blocks), formatDuration(schedule.settings.blockLength),
                             QString::number(kMostBlocks)));
    }
    qint64 plays = 0;
    for (const Cut& order : request.orders) {
        plays += std::max(order.booking.plays, 0);
        if (order.kind == Kind::Filler || order.booking.fixed != Recurrence::None || order.duration < 0ms) {
            throw Error(
                Text::tr("“%1” cannot be an order: only commercials and programmes without a fixed time can")
                    .arg(order.title));
        }
    }
    if (plays > kMostPlays) {
        throw Error(
            Text::tr("The orders ask for %1 plays, and a plan holds at most %2").arg(plays).arg(kMostPlays));
    }
    const auto isProgramme = [](const Cut& cut) {
        return cut.kind == Kind::Programme && cut.booking.fixed == Recurrence::None;
    };
    if (std::ranges::none_of(request.library, isProgramme) &&
        std::ranges::none_of(request.orders, isProgramme)) {
        throw Error(Text::tr("There are no programmes to plan with: the library needs songs or shows"));
    }
}

/// Keeps the blocks with anything locked or aired, and opens the rest of the period.
void frameBlocks(Period& period, int days) {
    Schedule& frame = period.frame;
    const Clock clock(frame.settings);
    std::vector<int> counts = settledCounts(frame, period.now);
    for (int block = 0; block < frame.blocks.size(); ++block) {
        counts[block] = counts[block] > 0 ? static_cast<int>(frame.blocks.at(block).items.size()) : 0;
    }
    keepOnly(frame, counts, period.now);
    for (int block = 0, day = 0; block < frame.plannedBlocks; ++block) {
        if (block == frame.blocks.size()) {
            frame.blocks.append(emptyBlock(frame.rules.fixedEvents, clock, block));
        }
        while (day + 1 < days && clock.blockStart(block) >= daysLater(clock, day + 1)) {
            ++day;
        }
        const bool stays = (block < std::ssize(counts) && counts[block] > 0) ||
                           frame.blocks.at(block).locked ||
                           (frame.onAir && clock.blockStart(block) < period.now);
        period.open.push_back(!stays);
        period.day.push_back(day);
        for (const Gap& gap : gapsOf(frame.blocks.at(block), frame.settings.blockLength)) {
            period.longestGap = std::max(period.longestGap, gap.length());
        }
    }
    if (period.longestGap == 0ms) {
        throw Error(Text::tr("The fixed events fill every block, and leave no time to plan"));
    }
}

/// Why no play of the order can air, where that is plain without trying.
QString whyNowhere(const Period& period, Referee& referee, const Order& order) {
    const Cut& cut = order.cut;
    if (order.blocks.empty()) {
        const Refusal refusal = referee.judgeTime(cut, referee.clock().blockStart(0));
        return refusal ? Text::tr("%1, which leaves it no hour in this period").arg(refusal.reason())
                       : Text::tr("all its hours are locked or have aired");
    }
    if (cut.duration > period.longestGap) {
        return period.frame.rules.runOn && cut.kind == Kind::Programme ? QString() : tooLongFor(period);
    }
    // Alone in a block, and free of its booking, only its own length can be against it.
    Cut unbooked = cut;
    unbooked.booking = {};
    const Schedule alone{.settings = period.frame.settings,
                         .rules = {.maxBreak = period.frame.rules.maxBreak}};
    const Refusal refusal = Referee(alone, period.now).judge(0, {.items = {itemOf(unbooked, 0)}});
    return refusal ? refusal.reason() : QString();
}

void frameOrders(Period& period, const QList<Cut>& orders) {
    Referee referee(period.frame, period.now);
    const Clock& clock = referee.clock();
    std::vector<std::pair<int, WallTime>> hours;
    for (int block = 0; block < std::ssize(period.open); ++block) {
        for (const Instant mark : hourMarks(clock, clock.blockStart(block), clock.blockStart(block + 1))) {
            if (period.open[block]) {
                hours.emplace_back(block, clock.wall(mark));
            }
        }
    }
    QMultiHash<std::size_t, Cut> staying;
    for (const Airing& airing : runningOrder(period.frame)) {
        if (airing.item->inStream()) {
            staying.insert(hashOf(*airing.cut), *airing.cut);
        }
    }
    for (const Cut& cut : orders) {
        Order order{cut, std::max(cut.booking.plays, 0), {}};
        const std::size_t hash = hashOf(cut);
        for (auto kept = staying.find(hash);
             order.plays > 0 && kept != staying.end() && kept.key() == hash;) {
            const bool counts = sameSpot(cut, *kept);
            order.plays -= counts ? 1 : 0;
            kept = counts ? staying.erase(kept) : std::next(kept);
        }
        for (const auto& [block, wall] : hours) {
            if (allows(cut.booking, wall) && (order.blocks.empty() || order.blocks.back() != block)) {
                order.blocks.push_back(block);
            }
        }
        if (const QString reason = whyNowhere(period, referee, order); !reason.isEmpty()) {
            period.frame.unplaced.append(QList<Unplaced>(order.plays, {cut, reason}));
        } else {
            period.orders.push_back(std::move(order));
        }
    }
}

} // namespace

QString tooLongFor(const Period& period) {
    return Text::tr("longer than the %1 that a block has room for").arg(formatDuration(period.longestGap));
}

bool sameSpot(const Cut& one, Cut other) {
    other.booking.plays = one.booking.plays;
    return one == other;
}

qint64 blocksInDays(const ScheduleSettings& settings, int days) {
    const Duration length = daysLater(Clock(settings), days) - settings.start;
    return (length + settings.blockLength - 1ms) / settings.blockLength;
}

Period framePeriod(const Schedule& schedule, const PlanRequest& request, Instant now) {
    requireFeasible(schedule, request);
    Period period{.frame = schedule, .reserve = request.reserve, .earlier = request.earlier, .now = now};
    Schedule& frame = period.frame;
    frame.rules.breaksApart = true;
    frame.plannedBlocks = static_cast<int>(blocksInDays(frame.settings, request.days));
    frame.orders = request.orders;
    frame.unplaced.clear();
    frame.freeOrder = false;
    frame.provedBound.reset();
    frameBlocks(period, request.days);
    frameOrders(period, request.orders);
    return period;
}

} // namespace hourblock
