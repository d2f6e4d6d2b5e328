#pragma once

#include "core/model/cut.h"

namespace hourblock {

/// One stream of two piles, the smaller spread evenly through the larger. Each keeps its order. No two of
/// the smaller pile meet, and piles of one size start with a programme.
QList<Cut> interleave(QList<Cut> programmes, QList<Cut> commercials);

/// The same for a stream that holds both kinds. Filler goes with the programmes.
QList<Cut> interleaveKinds(QList<Cut> cuts);

/// Whether each pile is all commercials or has none, and there are piles of both sorts.
bool areSeparatePiles(const QList<QList<Cut>>& piles);

} // namespace hourblock
