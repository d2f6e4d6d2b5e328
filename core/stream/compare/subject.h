#pragma once

#include "core/model/schedule.h"
#include "core/packing/generators/generators.h"

namespace hourblock::compare {

/// The stream that algorithms are compared on, as the paper's problem: no station rule applies.
struct Subject {
    QString title;
    QString story; ///< What a construction shows, and why.
    packing::Instance instance;
    QStringList itemTitles; ///< One for each item, or none.
    packing::Packing proof; ///< The good packing of a construction; otherwise empty.
    std::optional<packing::Recipe> recipe;

    /// A construction counts in parts of a block, not in time.
    bool inParts = false;

    /// Cuts that take no part: filler, and what is longer than a block.
    QList<Unplaced> leftOut;

    int size() const { return static_cast<int>(instance.items.size()); }
    Kind kindOf(int item) const;

    /// Its own title, or "Programme 7".
    QString titleOf(int item) const;

    /// "16:33", or "2/41" for parts of a block.
    QString lengthText(packing::Size length) const;
};

/// Throws std::invalid_argument where the recipe makes no sense or too many items.
Subject subjectOf(const packing::Recipe& recipe, int mostItems = packing::Recipe::kMostItems);

Subject subjectOf(const QString& title, const QList<Cut>& cuts, Duration blockLength);

/// What is placed, then what is waiting. Sweeps and breaks count as one item, as they stand.
Subject subjectOf(const Schedule& schedule);

/// Keeps the first `kept` items and lets the cuts follow. A proof no longer holds for that stream.
void continueWith(Subject& subject, int kept, const QList<Cut>& cuts);

/// The packing as a schedule. Its block length is the subject's, whatever `settings` says.
Schedule scheduleOf(const Subject& subject, const packing::Packing& packing, ScheduleSettings settings);

} // namespace hourblock::compare
