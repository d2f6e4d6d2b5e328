#include "ui/document/sending.h"

#include "core/model/text.h"
#include "core/plan/late.h"
#include "ui/document/present.h"

namespace hourblock {

Placed sendIntoPlan(Station& station, int index, const QList<Cut>& cuts, plan::Hint& hint,
                    const Progress& progress) {
    QList<Order> orders;
    for (const Cut& cut : cuts) {
        orders << plan::lateOrder(cut);
    }
    Placed placed;
    qsizetype turn = 0;
    for (const plan::LateResult& arrival : plan::sendIn(station, index, orders, present(), progress, &hint)) {
        if (arrival.plays.empty()) {
            placed.refusals << Text::tr("“%1” is not placed: %2").arg(cuts.value(turn).title, arrival.reason);
        } else {
            placed.newest = arrival.plays.front();
        }
        ++turn;
    }
    return placed;
}

Placed sendIntoStream(LiveScheduler& scheduler, Schedule& schedule, const QList<Cut>& cuts, qsizetype toCome,
                      const Progress& progress) {
    const std::vector<std::optional<Place>> places =
        scheduler.arrive(schedule, cuts, present(), progress, toCome);
    Placed placed;
    if (!places.empty() && places.back()) {
        placed.newest = Pick{*places.back()};
    }
    const auto unplaced = std::ranges::count(places, std::optional<Place>());
    for (const Unplaced& each : schedule.unplaced.mid(schedule.unplaced.size() - unplaced)) {
        placed.refusals << Text::tr("“%1” is listed as unplaced: %2").arg(each.cut.title, each.reason);
    }
    return placed;
}

} // namespace hourblock
