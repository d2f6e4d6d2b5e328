#pragma once

#include "core/plan/ledger/ledger.h"
#include "core/plan/mending/owed.h"

namespace hourblock::plan {

/// The schedule's unplaced rows, by order.
class ListedPlays {
public:
    explicit ListedPlays(const Schedule& schedule);

    /// The indexes of those that stand for plays of the debt.
    std::vector<qsizetype> rowsOf(const Order& order, const Debt& debt) const;

private:
    QList<Unplaced> m_rows;
    QHash<QString, std::multimap<QDate, qsizetype>> m_byOrder;
};

/// Gives the schedule one unplaced row for each play of the orders' debts, with its reason. Rows that still
/// hold stay as they are.
void listShortPlays(Context& context, const Owed& owed, const std::vector<Account>& accounts);

} // namespace hourblock::plan
