#include "core/store/merge.h"

#include "core/model/patch.h"

#include <algorithm>

namespace hourblock::inline store {
namespace {

// Each function below puts their change into `mine`, and returns false where the two changes clash.

template <typename T>
bool takeEither(const T& base, T& mine, const T& theirs) {
    if (theirs == base) {
        return true;
    }
    if (mine != base) {
        return false;
    }
    mine = theirs;
    return true;
}

template <typename T>
bool startsWithAll(const QList<T>& list, const QList<T>& start) {
    return list == start ||
           (list.size() > start.size() && std::equal(start.begin(), start.end(), list.begin()));
}

/// For what hours are planned from. Only one side may add to it, since both would give out the same ids.
template <typename T>
bool takeAdditions(const QList<T>& base, QList<T>& mine, const QList<T>& theirs) {
    return startsWithAll(mine, base) && startsWithAll(theirs, base) && takeEither(base, mine, theirs);
}

/// For a list whose order means little.
template <typename T>
bool takeListed(const QList<T>& base, QList<T>& mine, const QList<T>& theirs) {
    const Patch patch(base, theirs);
    QList<T> removed;
    QList<T> inserted;
    for (const auto& hunk : patch.hunks()) {
        removed += hunk.removed;
        inserted += hunk.inserted;
    }
    for (const T& gone : std::as_const(removed)) {
        if (!inserted.removeOne(gone) && !mine.removeOne(gone)) {
            return false;
        }
    }
    mine += inserted;
    return true;
}

/// Element by element. One side may have added to the end.
template <typename List, typename Take>
bool takeEach(const List& base, List& mine, const List& theirs, Take take) {
    if (std::min(mine.size(), theirs.size()) != base.size()) {
        return false;
    }
    for (qsizetype index = 0; index < base.size(); ++index) {
        if (theirs[index] != base[index] && !take(base[index], mine[index], theirs[index])) {
            return false;
        }
    }
    for (qsizetype index = base.size(); index < theirs.size(); ++index) {
        mine.append(theirs[index]);
    }
    return true;
}

/// Their hour was never held against my hours around it, so mending has the referee read it again.
bool takeBlock(const Block& base, Block& mine, const Block& theirs) {
    const bool taken = takeEither(base, mine, theirs);
    mine.basis.edit().rules = 0;
    return taken;
}

void renumberArrivals(Schedule& schedule, int first, int step) {
    const auto isNew = [first](const auto& one) { return one.arrival >= first; };
    const auto renumber = [&](auto& list) {
        if (std::ranges::any_of(std::as_const(list), isNew)) {
            for (auto& one : list) {
                one.arrival += isNew(one) ? step : 0;
            }
        }
    };
    for (Block& block : schedule.blocks) {
        renumber(block.items);
    }
    renumber(schedule.unplaced);
    schedule.nextArrival += step;
}

/// All but what placing changes.
Schedule termsOf(Schedule schedule) {
    schedule.blocks = {};
    schedule.unplaced = {};
    schedule.skipped = {};
    schedule.plan.orders = {};
    schedule.nextArrival = 0;
    return schedule;
}

bool takeSchedule(const Schedule& base, Schedule& mine, const Schedule& theirs) {
    if (takeEither(base, mine, theirs)) {
        return true;
    }
    // Each arrival of a stream depends on all before it.
    if (!base.planned() || termsOf(mine) != termsOf(base) || termsOf(theirs) != termsOf(base) ||
        std::min(mine.nextArrival, theirs.nextArrival) < base.nextArrival) {
        return false;
    }
    renumberArrivals(mine, base.nextArrival, theirs.nextArrival - base.nextArrival);
    return takeAdditions(base.plan.orders, mine.plan.orders, theirs.plan.orders) &&
           takeEach(base.blocks, mine.blocks, theirs.blocks, takeBlock) &&
           takeListed(base.unplaced, mine.unplaced, theirs.unplaced) &&
           takeListed(base.skipped, mine.skipped, theirs.skipped);
}

bool keepsNames(const Station& edited, const Station& base) {
    return std::ranges::equal(edited.schedules.mid(0, base.schedules.size()), base.schedules, {},
                              &Schedule::name, &Schedule::name);
}

} // namespace

std::optional<Station> merged(const Station& base, const Station& mine, const Station& theirs) {
    Station both = mine;
    const bool fits = keepsNames(mine, base) && keepsNames(theirs, base) &&
                      takeEither(base.lastCutId, both.lastCutId, theirs.lastCutId) &&
                      takeAdditions(base.library, both.library, theirs.library) &&
                      takeEach(base.schedules, both.schedules, theirs.schedules, takeSchedule);
    return fits ? std::optional(both) : std::nullopt;
}

} // namespace hourblock::inline store
