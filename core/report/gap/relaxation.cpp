#include "core/report/gap/relaxation.h"

#include <QtNumeric>

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>
#include <CoinPackedMatrix.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>

namespace hourblock::report {
namespace {

/// Prices are rounded to whole parts of this, which the usual fractions divide.
constexpr qint64 kPriceScale = 1'441'440;
constexpr double kHighestPrice = 1e9;
constexpr qint64 kHuge = std::numeric_limits<qint64>::max();

/// sum + one * other for numbers from 0 up, or kHuge if that is more.
qint64 plusProduct(qint64 sum, qint64 one, qint64 other) {
    qint64 product = 0;
    return qMulOverflow(one, other, &product) || qAddOverflow(sum, product, &sum) ? kHuge : sum;
}

class StopWhenAsked : public ClpEventHandler {
public:
    explicit StopWhenAsked(std::stop_token stop) : m_stop(std::move(stop)) {}

    ClpEventHandler* clone() const override { return new StopWhenAsked(*this); }

    int event(Event event) override {
        constexpr int kGoOn = -1;
        constexpr int kStop = 0;
        return event == endOfIteration && m_stop.stop_requested() ? kStop : kGoOn;
    }

private:
    std::stop_token m_stop;
};

} // namespace

int Relaxation::addAmount(qint64 worth, qint64 most) {
    m_amounts.push_back({worth, most});
    return static_cast<int>(m_amounts.size()) - 1;
}

void Relaxation::addLimit(std::vector<Term> terms, qint64 most) {
    qint64 reach = 0;
    qint64 unit = 0;
    for (const Term& term : terms) {
        Amount& amount = m_amounts[term.amount];
        amount.most = std::min(amount.most, most / term.weight);
        reach = plusProduct(reach, term.weight, amount.most);
        unit = std::gcd(unit, term.weight);
    }
    if (reach > most) {
        // Whole amounts cannot use the remainder.
        for (Term& term : terms) {
            term.weight /= unit;
        }
        m_limits.push_back({std::move(terms), most / std::max<qint64>(unit, 1)});
    }
}

qint64 Relaxation::boundAt(std::span<const double> prices) const {
    qint64 scaled = 0;
    std::vector<qint64> paid(m_amounts.size());
    for (std::size_t row = 0; row < m_limits.size(); ++row) {
        const qint64 price =
            prices[row] > 0 ? std::llround(std::min(prices[row], kHighestPrice) * kPriceScale) : 0;
        scaled = plusProduct(scaled, price, m_limits[row].most);
        for (const Term& term : m_limits[row].terms) {
            paid[term.amount] = plusProduct(paid[term.amount], price, term.weight);
        }
    }
    // Worth that the prices do not cover is charged at the amount's upper limit.
    qint64 everything = 0;
    for (std::size_t index = 0; index < m_amounts.size(); ++index) {
        const Amount& amount = m_amounts[index];
        const qint64 worth = plusProduct(0, amount.worth, kPriceScale);
        scaled = worth == kHuge ? kHuge
                                : plusProduct(scaled, std::max<qint64>(worth - paid[index], 0), amount.most);
        everything = plusProduct(everything, amount.worth, amount.most);
    }
    return scaled == kHuge ? everything : std::min(scaled / kPriceScale, everything);
}

qint64 Relaxation::bound(const Progress& progress) const {
    if (m_limits.empty()) {
        return boundAt({});
    }
    std::vector<int> rows;
    std::vector<int> columns;
    std::vector<double> weights;
    std::vector<double> rowLimits;
    for (const Limit& limit : m_limits) {
        for (const Term& term : limit.terms) {
            rows.push_back(static_cast<int>(rowLimits.size()));
            columns.push_back(term.amount);
            weights.push_back(static_cast<double>(term.weight));
        }
        rowLimits.push_back(static_cast<double>(limit.most));
    }
    std::vector<double> costs;
    std::vector<double> columnLimits;
    for (const Amount& amount : m_amounts) {
        costs.push_back(-static_cast<double>(amount.worth));
        columnLimits.push_back(static_cast<double>(amount.most));
    }
    CoinPackedMatrix matrix(true, rows.data(), columns.data(), weights.data(),
                            static_cast<CoinBigIndex>(weights.size()));
    matrix.setDimensions(static_cast<int>(m_limits.size()), static_cast<int>(m_amounts.size()));

    ClpSimplex model;
    model.setLogLevel(0);
    model.setPerturbation(50);
    const StopWhenAsked stopper(progress.stop);
    model.passInEventHandler(&stopper);
    model.loadProblem(matrix, nullptr, columnLimits.data(), costs.data(), nullptr, rowLimits.data());
    model.primal();
    progress.at(1);
    std::vector<double> prices(m_limits.size());
    std::ranges::transform(std::span(model.dualRowSolution(), prices.size()), prices.begin(), std::negate());
    return boundAt(prices);
}

} // namespace hourblock::report
