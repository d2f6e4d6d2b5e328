#include "core/broadcast/planning/period.h"

#include "core/broadcast/running_order.h"
#include "core/broadcast/separations.h"

namespace hourblock {

AdLedger ledgerOf(const Schedule& frame) {
    AdLedger ledger(frame.rules, Clock(frame.settings));
    for (const Airing& airing : runningOrder(frame)) {
        if (airing.cut->kind == Kind::Commercial) {
            ledger.add(airing.start, airing.cut->duration);
        }
    }
    return ledger;
}

std::optional<Instant> roomFor(const Cut& cut, std::span<const Instant> moments, const Clock& clock,
                               const AdLedger& ledger, Reason& reason) {
    for (const Instant moment : moments) {
        if (!allows(cut.booking, clock.wall(moment))) {
            continue;
        }
        const auto cap = cut.kind == Kind::Commercial ? ledger.exceeded(moment, cut.duration) : std::nullopt;
        if (!cap) {
            return moment;
        }
        reason = [cap] { return cap->reason(); };
    }
    return std::nullopt;
}

quint64 advertiserKey(const Cut& cut) {
    const Names names = advertisersOf(cut);
    return names.isEmpty() ? 0 : nameKey(names.first());
}

} // namespace hourblock
