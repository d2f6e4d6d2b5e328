#include "core/formats/write/air/bookings.h"

#include "core/formats/write/air/airings.h"
#include "core/model/text.h"

#include <map>

namespace hourblock {
namespace {

class Ledger {
public:
    /// Each play that an order is due is either placed or listed, so each counts as booked.
    SpotAccount& book(const Cut& cut) {
        const Key key{cut.advertiser.toCaseFolded(), cut.advertiser, cut.title, cut.duration, cut.cart};
        SpotAccount& account =
            m_accounts.try_emplace(key, SpotAccount{cut.advertiser, cut.title, cut.duration, cut.cart})
                .first->second;
        ++account.booked;
        return account;
    }

    QList<SpotAccount> accounts() {
        QList<SpotAccount> accounts;
        for (auto& [key, account] : m_accounts) {
            account.reasons.removeDuplicates();
            accounts.append(account);
        }
        return accounts;
    }

private:
    using Key = std::tuple<QString, QString, QString, Duration, QString>;
    std::map<Key, SpotAccount> m_accounts;
};

} // namespace

QList<SpotAccount> spotAccounts(const Schedule& schedule) {
    Ledger ledger;
    for (const Airing& airing : joinedAirings(schedule)) {
        if (airing.isCommercial()) {
            ledger.book(*airing.cut).times.append(airing.start);
        }
    }
    for (const Unplaced& unplaced : schedule.unplaced) {
        const Order* order = findOrder(schedule.plan.orders, unplaced.order);
        if (order != nullptr && order->isBookend() && hasCopyOn(*order, unplaced.day)) {
            for (const Copy& spot : order->spots) {
                if (spot.isValidOn(unplaced.day)) {
                    ledger.book(*spot.cut).reasons.append(unplaced.reason);
                }
            }
        } else if (unplaced.cut.kind == Kind::Commercial) {
            ledger.book(unplaced.cut).reasons.append(unplaced.reason);
        }
    }
    for (const Cut& cut : schedule.waiting) {
        if (cut.kind == Kind::Commercial) {
            ledger.book(cut).reasons.append(Text::tr("still waiting"));
        }
    }
    return ledger.accounts();
}

} // namespace hourblock
