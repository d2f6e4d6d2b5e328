#include "core/model/booking.h"
#include "core/model/text.h"
#include "core/rules/rule_makers.h"

namespace hourblock::inline rules {
namespace {

/// A cut starts only within its own dates, weekdays and hours, and those of its order.
class BookingRule : public Rule {
public:
    BookingRule(const QList<Order>& orders, Timeline timeline) : m_timeline(std::move(timeline)) {
        for (const Order& order : orders) {
            m_ofOrders.insert(order.id, liveBooking(order));
        }
    }

    Reason judgeTime(const Entry& entry, Instant start) const override {
        for (const Booking& booking : {entry.cut->booking, m_ofOrders.value(entry.order)}) {
            if (restricts(booking) && !allows(booking, m_timeline.wall(start))) {
                return [booking] { return Text::tr("booked only %1").arg(bookingInWords(booking)); };
            }
        }
        return {};
    }

private:
    Timeline m_timeline;
    QHash<QString, Booking> m_ofOrders;
};

} // namespace

std::unique_ptr<Rule> makeBookingRule(const Schedule& schedule, const Timeline& timeline) {
    return std::make_unique<BookingRule>(schedule.orders, timeline);
}

} // namespace hourblock::inline rules
