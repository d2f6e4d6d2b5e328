#include "core/optimise/proof/master.h"

#include <ClpEventHandler.hpp>
#include <ClpSimplex.hpp>

#include <algorithm>
#include <map>

namespace hourblock::optimise {

namespace {

constexpr int kColumnsPerRow = 3;
constexpr int kSpareColumns = 300;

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

Master::Master(const Catalogue& catalogue, Lane& lane) : m_model(std::make_unique<ClpSimplex>()) {
    m_model->setLogLevel(0);
    m_model->scaling(0);
    m_model->setPerturbation(50);
    const Meter meter(lane);
    m_model->passInEventHandler(&meter);
    m_model->resize(catalogue.lotCount(), 0);

    // Besides an item alone, two moves that cost what they would in a real packing, and so only steady the
    // prices: taking an item out splits its block, and in free order a smaller one may take its place.
    Columns columns;
    for (int lot = 0; lot < catalogue.lotCount(); ++lot) {
        m_model->setRowBounds(lot, catalogue.lots[lot].count(), catalogue.lots[lot].count());
        columns.add(1, {{lot, 1}});
        columns.add(1, {{lot, -1}});
        if (catalogue.order == Order::Free && lot > 0 &&
            catalogue.lots[lot].colour == catalogue.lots[lot - 1].colour) {
            columns.add(0, {{lot - 1, -1}, {lot, 1}});
        }
    }
    columns.appendTo(*m_model);
    m_lasting = m_model->numberColumns();
}

Master::~Master() = default;

void Master::add(const std::vector<Pattern>& patterns) {
    dropIdleColumns();
    Columns columns;
    for (const Pattern& pattern : patterns) {
        std::map<int, double> counts;
        for (const int lot : pattern) {
            ++counts[lot];
        }
        columns.add(1, counts);
    }
    columns.appendTo(*m_model);
}

void Master::dropIdleColumns() {
    const int room = kColumnsPerRow * m_model->numberRows() + kSpareColumns;
    if (m_model->numberColumns() - m_lasting <= room || !m_model->isProvenOptimal()) {
        return;
    }
    const double* loss = m_model->getReducedCost();
    std::vector<int> idle;
    for (int column = m_lasting; column < m_model->numberColumns(); ++column) {
        if (m_model->getColumnStatus(column) != ClpSimplex::basic && loss[column] > 1e-6) {
            idle.push_back(column);
        }
    }
    std::ranges::stable_sort(idle, std::greater(), [loss](int column) { return loss[column]; });
    idle.resize(idle.size() / 2);
    m_model->deleteColumns(static_cast<int>(idle.size()), idle.data());
}

bool Master::solve() {
    m_model->primal();
    return m_model->isProvenOptimal();
}

double Master::blocks() const {
    return m_model->objectiveValue();
}

std::vector<double> Master::prices() const {
    const double* prices = m_model->dualRowSolution();
    return {prices, prices + m_model->numberRows()};
}

} // namespace hourblock::optimise
