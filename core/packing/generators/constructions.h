#pragma once

#include "core/packing/item.h"

// The paper's streams, scaled so that every size is whole. Parameters have the paper's names and are not
// checked here: Recipe does that.
namespace hourblock::packing {

struct Construction {
    Instance instance;
    Packing proof; ///< The good packing that the proof gives. Empty for a stream that has no proof.

    /// The next arrival, which the proof puts into this block.
    void add(Item item, int block);
};

/// The introduction: n white items of size 0, then n black ones.
Construction sortedColours(int n);

/// The introduction: 2n items of size 0 that alternate, or only the black ones among them.
Construction alternatingColours(int n, bool withWhites);

/// Proposition 1: Next Fit uses m² + 1 blocks where m + 1 suffice.
Construction againstNextFit(int m);

/// Proposition 1: Harmonic(k) uses 2m(k − 1) blocks where m suffice.
Construction againstHarmonic(int k, int m);

/// Theorem 1: First Fit and Best Fit use 3n blocks where n + 1 suffice.
Construction againstFirstFit(int n);

/// Theorem 1, with no item over 1/d. `rounds` is the paper's N.
Construction againstWorstFit(int d, int rounds);

/// Theorem 4: Pseudo uses 3n blocks where n + 1 suffice.
Construction againstPseudo(int n);

/// Theorem 4, with no item over 1/d: Pseudo uses n(2d − 1) blocks where n(d − 1) + 1 suffice.
Construction againstPseudoWithSmallItems(int d, int n);

/// Remark 1: LB3 is 2n, while LB1 is n + 1 and LB2 is 1.
Construction completeConflicts(int n);

} // namespace hourblock::packing
