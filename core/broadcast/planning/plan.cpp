#include "core/broadcast/plan.h"

#include "core/broadcast/gaps.h"
#include "core/broadcast/placing/settled.h"
#include "core/broadcast/planning/allocation.h"
#include "core/broadcast/planning/framing.h"
#include "core/broadcast/planning/layout.h"
#include "core/broadcast/running_order.h"
#include "core/broadcast/text.h"

#include <algorithm>
#include <ranges>

namespace hourblock {
namespace {

using namespace std::chrono_literals;

constexpr int kMostRounds = 8;
constexpr int kMostRoundsInVain = 3;

/// The programmes that rotate, and all the filler. Those that can never air are listed as unplaced.
QList<Cut> usableStock(Period& period, const PlanRequest& request) {
    QMultiHash<std::size_t, const Cut*> ordered;
    for (const Cut& order : request.orders) {
        ordered.insert(hashOf(order), &order);
    }
    QList<Cut> stock;
    for (const Cut& cut : request.library) {
        const auto [first, last] = ordered.equal_range(hashOf(cut));
        if (cut.kind == Kind::Commercial || cut.booking.fixed != Recurrence::None ||
            std::any_of(first, last, [&](const Cut* order) { return sameSpot(*order, cut); })) {
            continue;
        }
        if (cut.kind == Kind::Programme && cut.duration <= 0ms) {
            period.frame.unplaced.append({cut, Text::tr("it has no length")});
        } else if (cut.kind == Kind::Programme && cut.duration > period.longestGap &&
                   !period.frame.rules.runOn) {
            period.frame.unplaced.append({cut, tooLongFor(period)});
        } else {
            stock.append(cut);
        }
    }
    return stock;
}

/// By order, for those that are not placed in full.
std::map<int, int> missingPlays(const Period& period, const Layout& layout) {
    std::map<int, int> missing;
    for (int order = 0; order < std::ssize(period.orders); ++order) {
        missing[order] = period.orders[order].plays;
    }
    for (const std::vector<int>& orders : layout.placed) {
        for (const int order : orders) {
            --missing[order];
        }
    }
    std::erase_if(missing, [](const auto& entry) { return entry.second == 0; });
    return missing;
}

/// Lays the period out. While plays are missing it does so again: with their orders urgent, and then with
/// other blocks for them.
Layout bestLayout(const Period& period, Stock& stock, std::vector<Reason>& reasons,
                  const Progress& progress) {
    const auto inRound = [&progress](int round) {
        const double left = 1.0 / (1 << round);
        return Progress{progress.stop,
                        [&progress, left](double part) { progress.at(1 - left + left * part / 2); }};
    };
    std::set<int> urgent;
    Allocation first(period, reasons);
    first.spread(urgent);
    Layout best = layOut(period, first.plays(), urgent, stock, reasons, inRound(0));
    std::set<std::pair<int, int>> refused;
    for (int round = 1, inVain = 0; round < kMostRounds && inVain < kMostRoundsInVain; ++round) {
        const std::map<int, int> missing = missingPlays(period, best);
        if (missing.empty()) {
            break;
        }
        std::ranges::copy(missing | std::views::keys, std::inserter(urgent, urgent.end()));
        Allocation next(period, reasons);
        if (round == 1) {
            next.spread(urgent);
        } else if (!next.retry(best.placed, refused)) {
            break;
        }
        Layout layout = layOut(period, next.plays(), urgent, stock, reasons, inRound(round));
        refused.merge(layout.refusedOrderAndBlock);
        if (layout.placedCount > best.placedCount) {
            best = std::move(layout);
        } else {
            ++inVain;
        }
    }
    return best;
}

void listMissingPlays(Schedule& schedule, const Period& period, const Layout& layout,
                      const std::vector<Reason>& reasons) {
    for (const auto& [order, plays] : missingPlays(period, layout)) {
        const QString reason = reasons[order] ? reasons[order]() : Text::tr("its hours have no more room");
        schedule.unplaced.append(QList<Unplaced>(plays, {period.orders[order].cut, reason}));
    }
    for (const Cut* cut : layout.passedOver) {
        schedule.unplaced.append(
            {*cut, Text::tr("no block could hold it beside its spots and fixed events, and end on time")});
    }
}

void numberInAiringOrder(Schedule& schedule) {
    schedule.nextArrival = 0;
    for (Block& block : schedule.blocks) {
        for (Item& item : block.items) {
            if (item.inStream()) {
                item.arrival =
                    continues(item) ? std::max(schedule.nextArrival - 1, 0) : schedule.nextArrival++;
            }
        }
    }
}

/// What was sent in to air, rather than picked by the rotation: every spot, and a programme that the library
/// lacks, unless it lacks most of them and so is not the one that the plan was made from.
QList<Unplaced> owedAmong(QList<Unplaced> held, const QMultiHash<std::size_t, Cut>& library) {
    const auto isProgramme = [](const Unplaced& one) { return one.cut.kind == Kind::Programme; };
    const auto isStranger = [&](const Unplaced& one) {
        return isProgramme(one) && !library.contains(hashOf(one.cut));
    };
    const bool ownLibrary =
        2 * std::ranges::count_if(held, isStranger) < std::ranges::count_if(held, isProgramme);
    held.removeIf([&](const Unplaced& one) {
        return one.cut.booking.fixed != Recurrence::None ||
               (one.cut.kind != Kind::Commercial && !(ownLibrary && isStranger(one)));
    });
    return held;
}

/// The schedule's orders, raised to cover all that it owes.
QList<Cut> ordersCovering(const Schedule& schedule, const QList<Unplaced>& owed) {
    QList<Cut> orders = schedule.orders;
    std::vector<int> covered(orders.size());
    QMultiHash<std::size_t, qsizetype> byHash;
    for (qsizetype index = 0; index < orders.size(); ++index) {
        byHash.insert(hashOf(orders.at(index)), index);
    }
    for (const Unplaced& one : owed) {
        QList<qsizetype> same = byHash.values(hashOf(one.cut));
        same.removeIf([&](qsizetype index) { return !sameSpot(orders.at(index), one.cut); });
        if (same.isEmpty()) {
            same.append(orders.size());
            byHash.insert(hashOf(one.cut), orders.size());
            orders.append(one.cut);
            orders.last().booking.plays = 0;
            covered.push_back(0);
        }
        const qsizetype index = std::ranges::max(
            same, {}, [&](qsizetype at) { return orders.at(at).booking.plays - covered[at]; });
        orders[index].booking.plays = std::max(orders.at(index).booking.plays, ++covered[index]);
    }
    return orders;
}

} // namespace

QList<Aired> plannedBefore(const Station& station, Instant start) {
    QList<Aired> earlier;
    for (const Schedule& schedule : station.schedules) {
        const Instant end = schedule.settings.start + schedule.plannedBlocks * schedule.settings.blockLength;
        const Instant from = start - std::chrono::days(14);
        if (schedule.plannedBlocks == 0 || end <= from) {
            continue;
        }
        for (const Airing& airing : runningOrder(schedule)) {
            if (airing.start >= from && airing.start < start) {
                earlier.append({*airing.cut, airing.start});
            }
        }
    }
    std::ranges::stable_sort(earlier, {}, &Aired::start);
    return earlier;
}

void planPeriod(Schedule& schedule, const PlanRequest& request, Instant now, const Progress& progress) {
    Period period = framePeriod(schedule, request, now);
    Stock stock(usableStock(period, request), period.frame);
    std::vector<Reason> reasons(period.orders.size());
    const Layout layout = bestLayout(period, stock, reasons, progress);

    Schedule result = period.frame;
    result.blocks = layout.blocks;
    listMissingPlays(result, period, layout, reasons);
    numberInAiringOrder(result);
    schedule = std::move(result);
}

QList<Cut> ordersAmong(const QList<Cut>& cuts) {
    QList<Cut> orders;
    for (const Cut& cut : cuts) {
        const bool booked =
            cut.kind == Kind::Commercial || (cut.kind == Kind::Programme && cut.booking.plays > 0);
        if (booked && cut.booking.fixed == Recurrence::None) {
            orders.append(cut);
            orders.last().booking.plays = std::max(cut.booking.plays, 1);
        }
    }
    return orders;
}

QList<Cut> fixedEventsAmong(const QList<Cut>& cuts) {
    QList<Cut> events;
    std::ranges::copy_if(cuts, std::back_inserter(events),
                         [](const Cut& cut) { return cut.booking.fixed != Recurrence::None; });
    return events;
}

int plannedDays(const Schedule& schedule) {
    // The last block may overhang the last day by any amount, and the clocks may have changed by an hour.
    const auto days =
        std::chrono::floor<std::chrono::days>(schedule.settings.blockLength * schedule.plannedBlocks + 2h);
    return std::max(static_cast<int>(days.count()), 1);
}

Duration reserveOf(const Schedule& schedule) {
    std::vector<Duration> filler;
    for (const Block& block : schedule.blocks.mid(0, schedule.plannedBlocks)) {
        Duration& total = filler.emplace_back();
        for (const Item& item : block.items) {
            total += givesWay(item) ? item.duration() : 0ms;
        }
    }
    std::ranges::sort(filler);
    // Late spots have used up that of some blocks.
    return filler.empty() ? 0ms : filler[filler.size() / 4] / kReserveStep * kReserveStep;
}

void planAgain(Schedule& schedule, const QList<Cut>& library, int days, Instant now,
               const Progress& progress) {
    const QList<Unplaced> held =
        looseCuts(schedule, std::vector<int>(schedule.blocks.size())) + schedule.unplaced;
    QMultiHash<std::size_t, Cut> known;
    for (const Cut& cut : library) {
        known.insert(hashOf(cut), cut);
    }
    PlanRequest request{.library = library,
                        .orders = ordersCovering(schedule, owedAmong(held, known)),
                        .days = days,
                        .reserve = reserveOf(schedule)};
    const auto offer = [&](const Cut& cut) {
        if (!known.contains(hashOf(cut), cut)) {
            known.insert(hashOf(cut), cut);
            request.library.append(cut);
        }
    };
    for (const Unplaced& one : held) {
        offer(one.cut);
    }
    for (const Block& block : std::as_const(schedule.blocks)) {
        for (const Item& item : block.items) {
            if (item.kind == Kind::Filler && !item.fixedOffset) {
                std::ranges::for_each(item.cuts, offer);
            }
        }
    }
    planPeriod(schedule, request, now, progress);
}

} // namespace hourblock
