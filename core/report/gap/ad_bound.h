#pragma once

#include "core/model/progress.h"
#include "core/report/gap/room.h"

#include <span>

namespace hourblock::report {

/// Plays that are alike in where they may go.
struct Demand {
    const Order* order = nullptr; ///< Null for a spot that was put in by hand.
    QList<Shared<Cut>> spots;     ///< Each play may be any of these.
    qint64 plays = 0;             ///< Each spot of a bookend is one here.
    qint64 placed = 0;

    /// The days that its plays keep to, and the blocks: from the first up to but without the end.
    QDate firstDay;
    QDate lastDay;
    int firstBlock = 0;
    int endBlock = 0;
};

/// Ad time that stays where it is, and so uses up some of the caps.
using FixedAds = std::vector<std::pair<Instant, Duration>>;

/// The most ad time that the demands can have in the schedule's planned blocks, by a linear relaxation.
Duration mostAdTime(const Schedule& schedule, const QList<Cut>& library, std::span<const Demand> demands,
                    const FixedAds& fixed, const Progress& progress = {});

} // namespace hourblock::report
