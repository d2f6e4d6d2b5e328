#pragma once

#include "core/model/schedule.h"
#include "core/packing/algorithms.h"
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

    packing::Briefing briefing;

    /// A construction counts in parts of a block, not in time.
    bool inParts = false;

    /// The capacity that an instance without kinds states; 0 for any other stream.
    packing::Size classicCapacity = 0;

    /// Cuts that take no part: filler, and what is longer than a block.
    QList<Unplaced> leftOut;

    int size() const { return static_cast<int>(instance.items.size()); }
    Kind kindOf(int item) const;

    /// Under which its bounds and its optimum hold: "in arrival order", or "with kinds ignored".
    QString condition() const;

    /// Its own title, or "Programme 7".
    QString titleOf(int item) const;

    /// "16:33", or a share of a block: in lowest terms, but "42/150" in a classic instance's own units.
    QString lengthText(packing::Size length) const;
};

/// "kinds ignored" and "told to expect 500 items", where they apply.
QStringList briefingInWords(packing::Briefing briefing);

/// Throws std::invalid_argument where the recipe makes no sense or too many items.
Subject subjectOf(const packing::Recipe& recipe, int mostItems = packing::Recipe::kMostItems);

Subject subjectOf(const QString& title, const QList<Cut>& cuts, Duration blockLength);

/// What is placed, then what is waiting. Sweeps and breaks count as one item, as they stand. Throws Error for
/// a planned schedule.
Subject subjectOf(const Schedule& schedule);

/// For an instance of classical bin packing, whose lengths are no times.
void markClassic(Subject& subject);

struct TypedItem {
    Cut cut;
    packing::Size parts = 0; ///< The cut's length counts parts of a block that has this many; 0 for time.
};

/// Keeps the first `kept` items and lets the typed ones follow, in parts fine enough for all. A proof no
/// longer holds for that stream.
void continueWith(Subject& subject, int kept, const QList<TypedItem>& typed);

/// The packing as a schedule. Its block length is the subject's, whatever `settings` says.
Schedule scheduleOf(const Subject& subject, const packing::Packing& packing, ScheduleSettings settings);

} // namespace hourblock::compare
