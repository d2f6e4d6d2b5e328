#pragma once

#include "core/optimise/lane.h"
#include "core/optimise/proof/catalogue.h"

class ClpSimplex;

namespace hourblock::optimise {

/// The linear program: as few blocks as hold each item exactly once, when parts of blocks may be used.
/// Nothing that it says is trusted. Its prices only suggest values for a bound in whole numbers.
class Master {
public:
    Master(const Catalogue& catalogue, Lane& lane);
    ~Master();
    Master(const Master&) = delete;
    Master& operator=(const Master&) = delete;

    void add(const std::vector<Pattern>& patterns);

    /// False when the run ended meanwhile, or Clp gave up.
    bool solve();

    double blocks() const;
    std::vector<double> prices() const; ///< By lot.

private:
    void dropIdleColumns();

    std::unique_ptr<ClpSimplex> m_model;
    int m_lasting = 0; ///< The first columns, which are never dropped.
};

} // namespace hourblock::optimise
