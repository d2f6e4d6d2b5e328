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

    bool operator==(const Excerpt&) const = default;
};

/// From cue-in to cue-out.
QList<Excerpt> excerptsOf(const Cut& cut);

/// The picked cut as it airs; of a sweep or break, the first.
QList<Excerpt> excerptsOf(const Schedule& schedule, Pick pick);

/// The last seconds of the pick and the first of what follows, with their overlap or some of their gap.
QList<Excerpt> joinAfter(const Schedule& schedule, Pick pick);

} // namespace hourblock
