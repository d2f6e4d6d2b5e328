#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// What became of the cuts that were brought in. The four add up to their number.
struct MergeCounts {
    qsizetype added = 0;
    qsizetype updated = 0;
    qsizetype unchanged = 0;
    qsizetype repeated = 0; ///< The same file or cart again, as a log has it each time it airs.
};

/// Brings cuts into a library without doubling those that it has. A cut is known by its file, else its cart
/// number, else its title, artist and advertiser. Known cuts keep their places, and what the new version
/// leaves empty; the others go at the end, as does an order for other dates, days or hours.
MergeCounts mergeIntoLibrary(QList<Cut>& library, QList<Cut> cuts);

} // namespace hourblock
