#include "core/formats/write/air/bookings.h"

#include "core/broadcast/text.h"
#include "core/formats/write/air/plays.h"

#include <map>

namespace hourblock {
namespace {

class Ledger {
public:
    void order(const Cut& cut) {
        Entry& entry = entryOf(cut);
        entry.account.booked += cut.booking.plays;
        entry.ordered = true;
    }

    /// Orders come first: the arrivals of an ordered spot are its plays, not more bookings.
    SpotAccount& arrive(const Cut& cut) {
        Entry& entry = entryOf(cut);
        entry.account.booked += entry.ordered ? 0 : 1;
        return entry.account;
    }

    QList<SpotAccount> accounts() {
        QList<SpotAccount> accounts;
        for (auto& [key, entry] : m_entries) {
            entry.account.reasons.removeDuplicates();
            accounts.append(entry.account);
        }
        return accounts;
    }

private:
    struct Entry {
        SpotAccount account;
        bool ordered = false;
    };

    Entry& entryOf(const Cut& cut) {
        const Key key{cut.advertiser.toCaseFolded(), cut.advertiser, cut.title, cut.duration, cut.cart};
        return m_entries.try_emplace(key, SpotAccount{cut.advertiser, cut.title, cut.duration, cut.cart})
            .first->second;
    }

    using Key = std::tuple<QString, QString, QString, Duration, QString>;
    std::map<Key, Entry> m_entries;
};

} // namespace

QList<SpotAccount> spotAccounts(const Schedule& schedule) {
    Ledger ledger;
    for (const Cut& order : schedule.orders) {
        if (order.kind == Kind::Commercial) {
            ledger.order(order);
        }
    }
    for (const Play& play : allPlays(schedule)) {
        if (play.isCommercial()) {
            ledger.arrive(*play.cut).times.append(play.start);
        }
    }
    for (const Unplaced& unplaced : schedule.unplaced) {
        if (unplaced.cut.kind == Kind::Commercial) {
            ledger.arrive(unplaced.cut).reasons.append(unplaced.reason);
        }
    }
    for (const Cut& cut : schedule.waiting) {
        if (cut.kind == Kind::Commercial) {
            ledger.arrive(cut).reasons.append(Text::tr("still waiting"));
        }
    }
    return ledger.accounts();
}

} // namespace hourblock
