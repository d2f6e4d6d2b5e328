#pragma once

#include "core/optimise/lane.h"
#include "core/optimise/proof/remainder.h"

class ClpSimplex;

namespace hourblock::optimise {

/// The linear program: as few blocks as hold each item exactly once, when parts of blocks may be used.
/// Nothing that it says is trusted. Its prices only suggest values for a bound in whole numbers, and its
/// solution suggests blocks to try.
class Master {
public:
    /// For a bound alone the program may cut corners that leave its solution short of real blocks.
    enum class Purpose : std::uint8_t { Bounding, Building };

    struct Share {
        Pattern block;
        double amount = 0;
    };

    Master(const Catalogue& catalogue, Purpose purpose, Lane& lane);
    Master(const Master& other);
    Master& operator=(const Master&) = delete;
    ~Master();

    void add(const std::vector<Pattern>& patterns);

    /// Drops the items and blocks that the remainder no longer has.
    void narrow(const Remainder& remainder);

    /// False when the run ended meanwhile, or Clp gave up.
    bool solve();

    double blocks() const;
    std::vector<double> prices() const; ///< By lot.
    std::vector<Share> solution() const;

private:
    void dropIdleColumns();
    void dropColumns(std::vector<int> columns);
    void payForCall();

    const Catalogue& m_catalogue;
    Lane& m_lane;
    std::unique_ptr<ClpSimplex> m_model;
    std::vector<int> m_rowOfLot;     ///< Negative for a lot that is used up.
    std::vector<Pattern> m_patterns; ///< By column. Empty for one that is no block.
};

} // namespace hourblock::optimise
