#include "core/rules/conflicts.h"
#include "core/stream/placing/placer.h"
#include "core/stream/placing/settled.h"
#include "core/stream/scheduler.h"

#include <algorithm>
#include <map>
#include <numeric>

namespace hourblock::inline stream {
namespace {

/// Gives each loose cut an arrival of its own. A number changes only where a sweep or break has more cuts
/// than there are free numbers after it, and then the items that stay are moved along too.
void renumber(Schedule& schedule, QList<Unplaced>& loose, const std::vector<int>& order) {
    std::map<int, int> kept;
    for (const Block& block : std::as_const(schedule.blocks)) {
        for (const Item& item : block.items) {
            if (item.inStream()) {
                kept[item.arrival] = item.arrival;
            }
        }
    }
    int next = 0;
    const auto take = [&next](int wanted) {
        next = std::max(next, wanted);
        return next++;
    };
    auto staying = kept.begin();
    const auto passUpTo = [&](int arrival) {
        for (; staying != kept.end() && staying->first <= arrival; ++staying) {
            staying->second = take(staying->first);
        }
    };
    for (const int index : order) {
        passUpTo(loose[index].arrival);
        loose[index].arrival = take(loose[index].arrival);
    }
    passUpTo(std::numeric_limits<int>::max());
    for (Block& block : schedule.blocks) {
        for (Item& item : block.items) {
            item.arrival = item.inStream() ? kept[item.arrival] : item.arrival;
        }
    }
    schedule.nextArrival = std::max(schedule.nextArrival, next);
}

} // namespace

void repack(Schedule& schedule, Instant now, const Progress& progress) {
    requireConsistent(schedule.settings, schedule.rules);
    const std::vector<int> counts = settledCounts(schedule, now);
    QList<Unplaced> loose = looseCuts(schedule, counts) + schedule.unplaced;
    Schedule result = schedule;
    result.unplaced.clear();
    result.freeOrder = false;
    keepOnly(result, counts, now);

    for (Unplaced& cut : loose) {
        cut.arrival = cut.arrival == Item::kNoArrival ? result.nextArrival++ : cut.arrival;
    }
    std::vector<int> order(loose.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&loose](int index) { return loose.at(index).arrival; });
    renumber(result, loose, order);

    Placer placer(result);
    for (std::size_t turn = 0; turn < order.size(); ++turn) {
        if (turn % 256 == 0) {
            progress.at(static_cast<double>(turn) / static_cast<double>(order.size()));
        }
        Unplaced& next = loose[order[turn]];
        placer.place(result, itemOf(entryOf(std::move(next.cut)), next.arrival), now);
    }
    schedule = std::move(result);
}

} // namespace hourblock::inline stream
