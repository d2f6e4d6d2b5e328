#pragma once

#include "core/model/running_order.h"

namespace hourblock::plan {

/// A show in planned hours, with the time that it holds: its parts, the breaks inside, and the padding after.
struct PlannedShow {
    Entry whole;
    Slot slot;
    Interval time;
    Duration padding{}; ///< What its time leaves for spots and promos.
    bool musicFollows = false;

    const Cut& cut() const { return *whole.cut; }

    /// Whether it takes its turn in a series.
    bool runsInOrder() const {
        return !cut().details->series.isEmpty() && slot.episodes == Episodes::InOrder &&
               whole.order.isEmpty();
    }
};

/// A slot takes this much more padding than it was planned with before it sounds empty.
constexpr Duration kMostExtraPadding = std::chrono::minutes(15);

/// Whether the item is a show of a planned block, or a part of one.
bool isShow(const Block& block, const Item& item);

/// Those that start in the blocks from `first` up to but without `end`, in airing order.
std::vector<PlannedShow> plannedShows(const Schedule& schedule, int first, int end);

/// Another cut in the same time, unless it is too long for that or leaves too much of it.
std::optional<PlannedShow> withCut(PlannedShow show, const Shared<Cut>& cut);

} // namespace hourblock::plan
