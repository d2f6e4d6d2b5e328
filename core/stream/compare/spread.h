#pragma once

#include "core/model/progress.h"
#include "core/stream/compare/subject.h"

namespace hourblock::compare {

/// How algorithms fare on many streams like one. A random stream is drawn again with the seeds that follow
/// its own; in any other, the lengths are shuffled within each kind.
struct Spread {
    struct Entry {
        QString name;
        QString title;
        std::vector<int> blocks;    ///< For each seed.
        std::vector<double> ratios; ///< To that seed's bound.
        int wins = 0;               ///< Seeds on which no other algorithm used fewer blocks.

        double least() const;
        double mean() const;
        double most() const;
    };

    QString title;
    packing::Briefing briefing;
    bool shuffled = false;
    quint64 firstSeed = 1;
    std::vector<int> bounds; ///< For each seed, bestStreamBound().
    std::vector<Entry> entries;

    /// How the streams were made, in a line.
    QString caption() const;
};

/// `seeds` is at least 1. `seed` is the first, unless the stream is random and has its own.
Spread spreadOf(const Subject& subject, const QStringList& algorithms, int seeds, quint64 seed = 1,
                const Progress& progress = {});

} // namespace hourblock::compare
