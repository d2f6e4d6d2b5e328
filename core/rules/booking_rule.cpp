#include "core/model/booking.h"
#include "core/model/text.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
namespace {

/// A cut starts only within its own dates, weekdays and hours, and those of its order.
class BookingRule : public Rule {
public:
    BookingRule(QList<Order> orders, Timeline timeline)
        : m_orders(std::move(orders)), m_timeline(std::move(timeline)) {
        for (const Order& order : std::as_const(m_orders)) {
            m_byId.insert(order.id, &order);
        }
    }

    Reason judgeTime(const Entry& entry, Instant start) const override {
        const Order* order = entry.order.isEmpty() ? nullptr : m_byId.value(entry.order);
        for (const Booking& booking :
             {entry.cut->booking, order != nullptr ? liveBooking(*order) : Booking()}) {
            if (restricts(booking) && !allows(booking, m_timeline.wall(start))) {
                return [booking] { return Text::tr("booked only %1").arg(bookingInWords(booking)); };
            }
        }
        if (order != nullptr && !allows(*order, *entry.cut, m_timeline.wall(start))) {
            return [] { return Text::tr("its order does not have that spot on that day"); };
        }
        return {};
    }

private:
    QList<Order> m_orders;
    Timeline m_timeline;
    QHash<QString, const Order*> m_byId;
};

} // namespace

std::unique_ptr<Rule> makeBookingRule(const Schedule& schedule, const Timeline& timeline) {
    return std::make_unique<BookingRule>(schedule.plan.orders, timeline);
}

} // namespace hourblock::inline rules
