#pragma once

#include "core/formats/read/record.h"
#include "core/model/asked_cut.h"
#include "core/model/station.h"

#include <QHash>
#include <QSet>

namespace hourblock {

/// Whose some carts and files are. Playout knows a cut by these alone, so two cuts that are both to air must
/// not share one.
class Claims {
public:
    /// Of the carts and files that these spots of orders want, as the library and the log's running orders
    /// have them. The orders in `replaced` claim nothing.
    Claims(const Station& station, const QList<Cut>& wanted, Instant now, const QSet<QString>& replaced = {});

    /// Why the cut cannot have its cart or file; empty when it can.
    QString conflictOf(const Cut& cut) const;

    void add(const Cut& spot, const QString& order);

private:
    struct Claim {
        Cut cut;
        QString order;
        bool ordered = false;
    };
    bool m_forOrders; ///< Otherwise a row may correct the title of a spot.
    QMultiHash<QString, Claim> m_claims;
};

/// Takes out the rows for the library that would put another cut on the cart or file of a running order's
/// spot.
QList<Skipped> refuseClaimed(const Station& station, QList<Record>& records, Instant now);

} // namespace hourblock
