#pragma once

#include "core/model/schedule.h"

namespace hourblock {

/// A piece of a file, to be heard some time after listening starts.
struct Excerpt {
    QString title;
    QString file;
    Duration from{}; ///< In the file.
    Duration length{};
    Duration delay{};
    int gain = 0; ///< In hundredths of a decibel.

    bool operator==(const Excerpt&) const = default;
};

/// From 0 to 1. A player can only turn down, so where one of `all` has to be raised, the others give way.
double volumeOf(const Excerpt& excerpt, const QList<Excerpt>& all);

/// From cue-in to cue-out.
QList<Excerpt> excerptsOf(const Cut& cut);

/// The picked cut as it airs; of a sweep or break, the first.
QList<Excerpt> excerptsOf(const Schedule& schedule, Pick pick);

/// The last seconds of the pick and the first of what follows, with their overlap or some of their gap.
QList<Excerpt> joinAfter(const Schedule& schedule, Pick pick);

} // namespace hourblock
