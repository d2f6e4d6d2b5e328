#pragma once

#include "core/model/progress.h"

#include <QtGlobal>

#include <span>
#include <vector>

namespace hourblock::report {

/// A linear program in whole numbers, none below zero: the most worth that its amounts can have, each from 0
/// to its own limit, under limits on weighted sums of them.
class Relaxation {
public:
    struct Term {
        int amount = 0;
        qint64 weight = 1;
    };

    /// Returns its number.
    int addAmount(qint64 worth, qint64 most);

    /// One that the amounts' own limits imply is left out.
    void addLimit(std::vector<Term> terms, qint64 most);

    /// No whole amounts within the limits are worth more. Clp only proposes the limits' prices.
    qint64 bound(const Progress& progress = {}) const;

    /// The same by these prices, one for each limit that was kept. It holds whatever they are, since it is
    /// worked out in integers.
    qint64 boundAt(std::span<const double> prices) const;

private:
    struct Amount {
        qint64 worth = 0;
        qint64 most = 0;
    };
    struct Limit {
        std::vector<Term> terms;
        qint64 most = 0;
    };

    std::vector<Amount> m_amounts;
    std::vector<Limit> m_limits;
};

} // namespace hourblock::report
