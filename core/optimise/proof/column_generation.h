#pragma once

#include "core/optimise/proof/master.h"
#include "core/optimise/proof/pricer.h"

namespace hourblock::optimise {

/// Solves the linear relaxation over valid alternating blocks, by adding those that its prices call for.
class ColumnGeneration {
public:
    /// Starts from the lane's best packing, and from `itemPrices` as each item's share of a block.
    ColumnGeneration(const Catalogue& catalogue, Master::Purpose purpose,
                     const std::vector<double>& itemPrices, Lane& lane);

    /// The pricer must be narrowed alike before the next round.
    void narrow(const Remainder& remainder);

    /// One round. False once the program is solved, needs no more blocks than `enough`, or is given up.
    bool advance(Pricer& pricer, double enough);

    std::vector<Master::Share> solution() const { return m_master.solution(); }

    /// The strongest so far. It has no values before the first round.
    const Valuation& valuation() const { return m_best; }

    /// Those behind the valuation, by lot.
    const std::vector<double>& prices() const { return m_centre; }

private:
    std::vector<Pattern> price(Pricer& pricer, const std::vector<double>& prices);

    Master m_master;
    Valuation m_best;
    std::vector<double> m_centre;
};

} // namespace hourblock::optimise
