#pragma once

#include <QString>

// Only an import matches things by their fields. No merge mends the log: the caller does, with plan::mend.

namespace hourblock {

/// What became of the things that were brought in. The four add up to their number.
struct MergeCounts {
    qsizetype added = 0;
    qsizetype updated = 0;
    qsizetype unchanged = 0;
    qsizetype repeated = 0; ///< The same cut again, as a log has it each time it airs.

    qsizetype total() const { return added + updated + unchanged + repeated; }
    MergeCounts& operator+=(const MergeCounts& more);

    /// Puts `fresh` in the place of `known`, and counts it.
    template <typename Value>
    void update(Value& known, Value fresh) {
        ++(known == fresh ? unchanged : updated);
        known = std::move(fresh);
    }
};

/// "12 added, 3 updated, 40 unchanged".
QString countsInWords(const MergeCounts& counts);

} // namespace hourblock
