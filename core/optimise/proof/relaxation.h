#pragma once

#include "core/optimise/proof/column_generation.h"

namespace hourblock::optimise {

/// The bound of the linear relaxation over valid alternating blocks. Every round proves one.
class Relaxation {
public:
    /// `itemPrices` is a first guess at each item's share of a block.
    Relaxation(Catalogue catalogue, const std::vector<double>& itemPrices, Lane& lane);
    Relaxation(const Relaxation&) = delete;
    Relaxation& operator=(const Relaxation&) = delete;

    /// One round. False once more rounds cannot raise the lane's bound.
    bool advance();

    std::vector<double> itemPrices() const;

private:
    Catalogue m_catalogue;
    Lane& m_lane;
    Pricer m_pricer;
    ColumnGeneration m_generation;
};

/// Each item's share of the capacity.
std::vector<double> sizePrices(const Instance& instance);

} // namespace hourblock::optimise
