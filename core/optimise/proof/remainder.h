#pragma once

#include "core/optimise/proof/catalogue.h"

namespace hourblock::optimise {

/// What is still to be packed at some point of a search.
struct Remainder {
    Remainder(const Catalogue& catalogue, int blockCount);

    bool empty() const;
    bool allows(const Pattern& block) const;
    void take(const Pattern& block);
    Size slack(const Catalogue& catalogue) const;

    std::vector<int> left; ///< By lot.
    int blocks;
    std::vector<Pattern> banned;
};

} // namespace hourblock::optimise
