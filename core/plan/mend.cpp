#include "core/plan/mend.h"

#include "core/model/library_changes.h"
#include "core/plan/mending/corrections.h"
#include "core/plan/mending/passes.h"
#include "core/plan/mending/survey.h"
#include "core/rules/conflicts.h"

#include <algorithm>

namespace hourblock::plan {
namespace {

/// The cuts of the log's new orders and fixed events join the library, through which they are corrected.
void addNewCuts(Station& station) {
    const Schedule log = *logOf(station);
    for (qsizetype order = 0; order < log.plan.orders.size(); ++order) {
        for (qsizetype spot = 0; spot < log.plan.orders[order].spots.size(); ++spot) {
            if (const Shared<Cut>& cut = log.plan.orders[order].spots[spot].cut; cut->id == kNoCut) {
                const Shared<Cut> named = inLibrary(station, cut);
                ensureLog(station).plan.orders[order].spots[spot].cut = named;
            }
        }
    }
    for (qsizetype event = 0; event < log.rules.fixedEvents.size(); ++event) {
        if (Shared<Cut> cut = log.rules.fixedEvents[event].cut; cut->id == kNoCut) {
            if (cut->kind != Kind::Commercial) {
                cut.edit().details.edit().reserved = true;
            }
            cut = inLibrary(station, cut);
            ensureLog(station).rules.fixedEvents[event].cut = cut;
        }
    }
}

/// New spots put no hour out of date.
bool hasSameCuts(const QList<Cut>& before, const QList<Cut>& after) {
    return equalUpTo(before, after, 0) == before.size() &&
           std::all_of(after.begin() + before.size(), after.end(),
                       [](const Cut& cut) { return cut.kind == Kind::Commercial; });
}

/// All that decides whether one of its hours is up to date, and may change.
auto inputsOf(const Schedule& schedule) {
    return std::tie(schedule.settings, schedule.rules, schedule.plan.clocks, schedule.plan.grid,
                    schedule.isLog, schedule.onAir, schedule.asRun);
}

/// A lock also holds back the hours that a show ties to its own.
bool hasSameLocks(const Blocks& before, const Blocks& after) {
    for (qsizetype block = 0;
         (block = equalUpTo(before, after, block)) < std::min(before.size(), after.size()); ++block) {
        if (before[block].lockedCount() != after[block].lockedCount()) {
            return false;
        }
    }
    return true;
}

/// `mended` is a version of it that was up to date with the same library, or null.
void mendSchedule(Schedule& schedule, const QList<Cut>& library, const Schedule* mended, Instant now,
                  const Progress& progress, std::shared_ptr<const Tally>& aired) {
    correctInputs(schedule, library);
    const bool sameInputs = mended != nullptr && inputsOf(*mended) == inputsOf(schedule);
    const Blocks current =
        sameInputs && hasSameLocks(mended->blocks, schedule.blocks) ? mended->blocks : Blocks();
    followMovedFiles(schedule, library, current, now);
    if (!schedule.planned()) {
        correctStream(schedule, library, current, now);
        return;
    }
    if (schedule.isLog && !sameInputs) {
        requireConsistent(schedule.settings, schedule.rules);
    }
    Context context(schedule, library, now, progress);
    context.aired = aired;
    Mending mending(context);
    const bool sameOrders =
        sameInputs && equalUpTo(mended->plan.orders, schedule.plan.orders, 0) == mended->plan.orders.size();
    survey(mending, {current, sameOrders ? current : Blocks()}, now);
    runPasses(mending);
    acceptEdits(context, current);
    aired = schedule.isLog ? context.aired : aired;
}

} // namespace

void mend(Station& station, Instant now, const Progress& progress, Hint* hint) {
    Station result = station;
    if (logOf(result) != nullptr) {
        addNewCuts(result);
    }
    Hint known = hint != nullptr ? *hint : Hint();
    const bool holds = known.now <= now && hasSameCuts(known.mended.library, result.library);
    for (int index = 0; index < result.schedules.size(); ++index) {
        Schedule schedule = result.schedules.at(index);
        const int before = holds ? indexOfSchedule(known.mended, schedule.name) : -1;
        const Schedule* mended = before < 0 ? nullptr : &known.mended.schedules.at(before);
        // Time passes only for a schedule that is on air.
        if (mended != nullptr && *mended == schedule &&
            known.mended.library.size() == result.library.size() && (!schedule.onAir || known.now == now)) {
            continue;
        }
        mendSchedule(schedule, result.library, mended, now, progress, known.aired);
        if (schedule != result.schedules.at(index)) {
            result.schedules[index] = std::move(schedule);
        }
    }
    station = std::move(result);
    if (hint != nullptr) {
        *hint = {station, now, known.aired};
    }
}

} // namespace hourblock::plan
