#pragma once

#include "core/model/cut.h"

#include <algorithm>

// Each takes cuts or records.

namespace hourblock {

/// One stream of two piles, the smaller spread evenly through the larger. Each keeps its order. No two of
/// the smaller pile meet, and piles of one size start with a programme.
template <typename Row>
QList<Row> interleave(QList<Row> programmes, QList<Row> commercials) {
    QList<Row>& larger = commercials.size() > programmes.size() ? commercials : programmes;
    QList<Row>& smaller = commercials.size() > programmes.size() ? programmes : commercials;
    QList<Row> stream;
    stream.reserve(larger.size() + smaller.size());
    // The smaller pile cuts the larger into one more run than it has cuts; the runs differ by one at most.
    const qsizetype runs = smaller.size() + 1;
    qsizetype next = 0;
    for (qsizetype run = 1; run <= runs; ++run) {
        for (const qsizetype end = (run * larger.size() + runs - 1) / runs; next < end; ++next) {
            stream.append(std::move(larger[next]));
        }
        if (run < runs) {
            stream.append(std::move(smaller[run - 1]));
        }
    }
    return stream;
}

/// The same for a stream that holds both kinds. Filler goes with the programmes.
template <typename Row>
QList<Row> interleaveKinds(QList<Row> cuts) {
    QList<Row> programmes;
    QList<Row> commercials;
    for (Row& cut : cuts) {
        (cut.kind == Kind::Commercial ? commercials : programmes).append(std::move(cut));
    }
    return interleave(std::move(programmes), std::move(commercials));
}

/// Whether each pile is all commercials or has none, and there are piles of both sorts.
template <typename Row = Cut>
bool areSeparatePiles(const QList<QList<Row>>& piles) {
    bool commercials = false;
    bool others = false;
    for (const QList<Row>& pile : piles) {
        const qsizetype count = std::ranges::count(pile, Kind::Commercial, &Cut::kind);
        if (count > 0 && count < pile.size()) {
            return false;
        }
        commercials = commercials || count > 0;
        others = others || count < pile.size();
    }
    return commercials && others;
}

} // namespace hourblock
