#include "core/plan/programmes/stand_ins.h"

namespace hourblock::plan {

QStringList categoriesOfGrid(const Plan& plan, QDate day) {
    QStringList categories;
    for (const GridRow& row : plan.grid) {
        // December's clocks have no say in August.
        const Booking dates{.from = row.booking.from, .to = row.booking.to};
        const Clock* clock = dates.allowsDay(day) ? findClock(plan.clocks, row.clock) : nullptr;
        for (const Slot& slot : clock != nullptr ? clock->frame : QList<Slot>()) {
            if (slot.kind != SlotKind::Music && slot.kind != SlotKind::Song) {
                continue;
            }
            const QList<Share> shares = sharesOf(slot.what);
            if (shares.isEmpty()) {
                return {};
            }
            for (const Share& share : shares) {
                categories << share.category.toCaseFolded();
            }
        }
    }
    categories.sort();
    categories.removeDuplicates();
    return categories;
}

} // namespace hourblock::plan
