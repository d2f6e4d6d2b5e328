#include "core/optimise/proof/master.h"

#include "core/optimise/proof/pricer.h"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

#include <algorithm>
#include <map>
#include <numeric>

namespace hourblock::optimise {

namespace {

constexpr int kColumnsPerRow = 2;
constexpr int kSpareColumns = 300;
constexpr double kNothing = 1e-6;

/// Counts each pivot as work, and stops Clp when the run ends.
class Meter : public ClpEventHandler {
public:
    explicit Meter(Lane& lane) : m_lane(&lane) {}

    ClpEventHandler* clone() const override { return new Meter(*this); }

    int event(Event event) override {
        constexpr int kGoOn = -1;
        constexpr int kStop = 0;
        return event != endOfIteration ||
                       m_lane->spend(100 * model_->numberRows() + 12 * model_->numberColumns())
                   ? kGoOn
                   : kStop;
    }

private:
    Lane* m_lane;
};

class Columns {
public:
    void add(double cost, const std::map<int, double>& entries) {
        for (const auto& [row, entry] : entries) {
            m_rows.push_back(row);
            m_entries.push_back(entry);
        }
        m_starts.push_back(static_cast<CoinBigIndex>(m_rows.size()));
        m_costs.push_back(cost);
    }

    void appendTo(ClpSimplex& model) const {
        model.addColumns(static_cast<int>(m_costs.size()), nullptr, nullptr, m_costs.data(), m_starts.data(),
                         m_rows.data(), m_entries.data());
    }

private:
    std::vector<CoinBigIndex> m_starts{0};
    std::vector<int> m_rows;
    std::vector<double> m_entries;
    std::vector<double> m_costs;
};

} // namespace

Master::Master(const Catalogue& catalogue, Purpose purpose, Lane& lane)
    : m_catalogue(catalogue), m_lane(lane), m_model(std::make_unique<ClpSimplex>()),
      m_rowOfLot(catalogue.lots.size()) {
    m_model->setLogLevel(0);
    m_model->scaling(0);
    m_model->setPerturbation(50);
    const Meter meter(lane);
    m_model->passInEventHandler(&meter);
    m_model->resize(catalogue.lotCount(), 0);
    std::iota(m_rowOfLot.begin(), m_rowOfLot.end(), 0);

    // An item too few or too many keeps the program solvable. For a bound these cost what they would in a
    // real packing, and so only steady the prices: a block of its own, or a block split in two. So does
    // letting a smaller item take another's place in free order.
    const double penalty = purpose == Purpose::Bounding ? 1 : Pricer::kMostPrice;
    Columns columns;
    for (int lot = 0; lot < catalogue.lotCount(); ++lot) {
        m_model->setRowBounds(lot, catalogue.lots[lot].count(), catalogue.lots[lot].count());
        columns.add(penalty, {{lot, 1}});
        columns.add(penalty, {{lot, -1}});
        if (purpose == Purpose::Bounding && catalogue.order == Order::Free && lot > 0 &&
            catalogue.lots[lot].colour == catalogue.lots[lot - 1].colour) {
            columns.add(0, {{lot - 1, -1}, {lot, 1}});
        }
    }
    columns.appendTo(*m_model);
    m_patterns.resize(m_model->numberColumns());
}

Master::Master(const Master& other)
    : m_catalogue(other.m_catalogue), m_lane(other.m_lane),
      m_model(std::make_unique<ClpSimplex>(*other.m_model)), m_rowOfLot(other.m_rowOfLot),
      m_patterns(other.m_patterns) {
    payForCall();
}

Master::~Master() = default;

void Master::add(const std::vector<Pattern>& patterns) {
    dropIdleColumns();
    Columns columns;
    for (const Pattern& pattern : patterns) {
        std::map<int, double> counts;
        for (const int lot : pattern) {
            ++counts[m_rowOfLot[lot]];
        }
        columns.add(1, counts);
        m_patterns.push_back(pattern);
    }
    columns.appendTo(*m_model);
}

void Master::narrow(const Remainder& remainder) {
    std::vector<int> emptyRows;
    for (int lot = 0, kept = 0; lot < m_catalogue.lotCount(); ++lot) {
        if (const int row = m_rowOfLot[lot]; row >= 0) {
            m_model->setRowBounds(row, remainder.left[lot], remainder.left[lot]);
            m_rowOfLot[lot] = remainder.left[lot] > 0 ? kept++ : -1;
            if (remainder.left[lot] == 0) {
                emptyRows.push_back(row);
            }
        }
    }
    const Size least = m_catalogue.capacity - remainder.slack(m_catalogue);
    const CoinPackedMatrix& matrix = *m_model->matrix();
    std::vector<int> useless;
    bool disturbed = false;
    for (int column = 0; column < m_model->numberColumns(); ++column) {
        const Pattern& block = m_patterns[column];
        const int firstRow = matrix.getIndices()[matrix.getVectorFirst(column)];
        if (m_model->rowUpper()[firstRow] == 0 ||
            (!block.empty() && (!remainder.allows(block) || m_catalogue.loadOf(block) < least))) {
            useless.push_back(column);
            m_model->setColumnUpper(column, 0);
            disturbed = disturbed || m_model->primalColumnSolution()[column] > kNothing;
        }
    }

    // The basis is still optimal but for the new limits, which is the dual method's case.
    if (disturbed) {
        payForCall();
        m_model->dual();
    }
    dropColumns(std::move(useless));
    m_model->deleteRows(static_cast<int>(emptyRows.size()), emptyRows.data());
}

void Master::dropIdleColumns() {
    const int room = kColumnsPerRow * m_model->numberRows() + kSpareColumns;
    if (std::ssize(m_patterns) - std::ranges::count_if(m_patterns, &Pattern::empty) <= room ||
        !m_model->isProvenOptimal()) {
        return;
    }
    const double* loss = m_model->getReducedCost();
    std::vector<int> idle;
    for (int column = 0; column < m_model->numberColumns(); ++column) {
        if (!m_patterns[column].empty() && m_model->getColumnStatus(column) != ClpSimplex::basic &&
            loss[column] > kNothing) {
            idle.push_back(column);
        }
    }
    std::ranges::stable_sort(idle, std::greater(), [loss](int column) { return loss[column]; });
    idle.resize(idle.size() / 2);
    dropColumns(std::move(idle));
}

void Master::dropColumns(std::vector<int> columns) {
    std::ranges::sort(columns);
    m_model->deleteColumns(static_cast<int>(columns.size()), columns.data());
    std::vector<Pattern> kept;
    kept.reserve(m_patterns.size());
    for (int column = 0; column < std::ssize(m_patterns); ++column) {
        if (!std::ranges::binary_search(columns, column)) {
            kept.push_back(std::move(m_patterns[column]));
        }
    }
    m_patterns = std::move(kept);
}

void Master::payForCall() {
    m_lane.spend(30'000 + 300 * m_model->numberRows() + 60 * m_model->numberColumns());
}

bool Master::solve() {
    payForCall();
    m_model->primal();
    return m_model->isProvenOptimal();
}

double Master::blocks() const {
    return m_model->objectiveValue();
}

std::vector<double> Master::prices() const {
    std::vector<double> prices;
    prices.reserve(m_rowOfLot.size());
    for (const int row : m_rowOfLot) {
        prices.push_back(row < 0 ? 0 : m_model->dualRowSolution()[row]);
    }
    return prices;
}

std::vector<Master::Share> Master::solution() const {
    std::vector<Share> shares;
    for (int column = 0; column < m_model->numberColumns(); ++column) {
        const double amount = m_model->primalColumnSolution()[column];
        if (amount > kNothing && !m_patterns[column].empty()) {
            shares.push_back({m_patterns[column], amount});
        }
    }
    return shares;
}

} // namespace hourblock::optimise
